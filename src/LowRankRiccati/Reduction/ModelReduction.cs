using LowRankRiccati.Iteration;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Reduction;

/// <summary>Small models of large stable systems with few inputs and outputs.</summary>
public static class ModelReduction
{
    /// <summary>Balanced truncation of E x' = A x + B u, y = C x + D u.</summary>
    /// <param name="a">A, n x n and sparse.</param>
    /// <param name="b">B, n x m with few columns.</param>
    /// <param name="c">C, q x n with few rows.</param>
    /// <param name="e">E, or null for the identity.</param>
    /// <param name="d">D, or null for zero.</param>
    /// <param name="order">The states to keep; if null, those down to 1e-6 of the largest Hankel value.</param>
    /// <param name="options">Threads, memory, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">The matrices do not make a system.</exception>
    /// <exception cref="SolverException">A is not stable, or the iteration failed.</exception>
    public static ReductionResult Reduce(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument c,
        MatrixArgument? e = null,
        MatrixArgument? d = null,
        int? order = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => Reduce(
            new StateSpace(new SparsePencil(a, e), b, c, d), new Lrsrm { Order = order }, options, cancellationToken);

    /// <summary>
    /// Solves for both Gramians with shared factorisations, checks them, and projects, by default with
    /// <see cref="Lrsrm"/>.
    /// </summary>
    /// <exception cref="SolverException{ReductionResult}">A is not stable, or the iteration failed.</exception>
    /// <exception cref="SolverCanceledException{ReductionResult}">The token was cancelled.</exception>
    public static ReductionResult Reduce(
        StateSpace system,
        ReductionMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(system);
        (system, method) = (system.WellScaled(), method ?? new Lrsrm());
        using var context = new SolveContext(system.Pencil, options, cancellationToken);
        var gramians = Gramians.Solve(system, method.Adi, context);
        var model = new ReducedModel(system, method.Project(gramians.Factors));
        return context.Deliver(gramians.Outcome, new ReductionResult(gramians, model, context.Meter.Report()));
    }
}
