using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.Units;
using LowRankRiccati.Usfs;

namespace LowRankRiccati;

/// <summary>Large algebraic Riccati equations, in continuous or discrete time, with few inputs and outputs.</summary>
public static class Riccati
{
    /// <summary>
    /// The LQR gain for unit weights, from the stabilising solution of A' X E + E' X A - E' X B B' X E + C' C = 0.
    /// </summary>
    /// <param name="a">A, n x n and sparse.</param>
    /// <param name="b">B, n x m with few columns.</param>
    /// <param name="c">C, q x n with few rows.</param>
    /// <param name="e">E, or null for the identity.</param>
    /// <param name="method"><see cref="Radi"/> if omitted.</param>
    /// <param name="options">Threads, memory, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">The matrices do not make an equation.</exception>
    /// <exception cref="SolverException">There is no stabilising solution, or the iteration failed.</exception>
    public static RiccatiResult Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument c,
        MatrixArgument? e = null,
        RiccatiMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Solve(new RiccatiProblem(new SparsePencil(a, e), b, c), method, options, cancellationToken);

    /// <summary>
    /// Finds the stabilising solution, by default with <see cref="Radi"/>, and checks its residual and its closed loop.
    /// A may be unstable.
    /// </summary>
    /// <exception cref="InvalidInputException">The matrices do not make an equation.</exception>
    /// <exception cref="SolverException{RiccatiResult}">
    /// There is no stabilising solution, or the iteration failed.
    /// </exception>
    /// <exception cref="SolverCanceledException{RiccatiResult}">The token was cancelled.</exception>
    public static RiccatiResult Solve(
        RiccatiProblem problem,
        RiccatiMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var context = SolveContext.ForOneEquation(problem.Pencil, options, cancellationToken);
        var form = new RiccatiNormalForm(problem, context);
        var outcome = Rescaling.Solve(form.Equation, equation =>
            Feasibility.Explained((method ?? new Radi()).Solve(equation, form), equation));
        var solution = outcome.Solution is { } x ? new LowRankSolution(form.Equation, x) : null;
        return context.Deliver(
            outcome, new RiccatiResult(outcome, form.GainOf(outcome.Feedback), solution, context.Meter.Report()));
    }

    /// <summary>
    /// The relative Frobenius residual of any X = Z D Z', in O(n k^2). D is symmetric, and the identity if null.
    /// </summary>
    public static double Residual(
        RiccatiProblem problem,
        MatrixArgument z,
        MatrixArgument? d = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var context = SolveContext.ForOneEquation(problem.Pencil, options, cancellationToken);
        return LowRankSolution.ResidualOf(new RiccatiNormalForm(problem, context).Equation, z, d);
    }
}
