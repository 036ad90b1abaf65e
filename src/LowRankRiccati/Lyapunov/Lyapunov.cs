using System.Runtime.CompilerServices;
using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.Units;
using LowRankRiccati.Usfs;

namespace LowRankRiccati;

/// <summary>Large Lyapunov equations with a constant term of low rank.</summary>
public static class Lyapunov
{
    /// <summary>The controllability Gramian X = Z Z', from A X E' + E X A' + B B' = 0.</summary>
    /// <param name="a">A, n x n and sparse.</param>
    /// <param name="b">B, n x m with few columns.</param>
    /// <param name="e">E, or null for the identity.</param>
    /// <param name="method">The settings of ADI.</param>
    /// <param name="options">Threads, memory, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">The matrices do not make an equation.</exception>
    /// <exception cref="SolverException">A is not stable, or the iteration failed.</exception>
    public static LyapunovResult Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument? e = null,
        Adi? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Solve(LyapunovProblem.Controllability(new SparsePencil(a, e), b), method, options, cancellationToken);

    /// <summary>Solves a Lyapunov equation by low-rank ADI, and checks the residual and the stability of A.</summary>
    /// <exception cref="InvalidInputException">The matrices do not make an equation.</exception>
    /// <exception cref="SolverException{LyapunovResult}">A is not stable, or the iteration failed.</exception>
    /// <exception cref="SolverCanceledException{LyapunovResult}">The token was cancelled.</exception>
    [OverloadResolutionPriority(1)]
    public static LyapunovResult Solve(
        LyapunovProblem problem,
        Adi? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var context = SolveContext.ForOneEquation(problem.Pencil, options, cancellationToken);
        return Solve(problem, method ?? new(), context);
    }

    /// <summary>The same by the squared Smith method, which is doubling without a quadratic term.</summary>
    /// <inheritdoc cref="Solve(LyapunovProblem, Adi?, SolverOptions?, CancellationToken)"/>
    public static LyapunovResult Solve(
        LyapunovProblem problem,
        Sda method,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(method);
        using var context = new SolveContext(problem.Pencil, options, cancellationToken) { IsForOneEquation = true };
        var equation = problem.ToEquation(context);
        return Deliver(equation, Rescaling.Solve(equation, scaled => SdaSolver.Solve(scaled, method)));
    }

    /// <summary>
    /// The relative Frobenius residual of any X = Z D Z', in O(n k^2). D is symmetric, and the identity if null.
    /// </summary>
    public static double Residual(
        LyapunovProblem problem,
        MatrixArgument z,
        MatrixArgument? d = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        using var context = SolveContext.ForOneEquation(problem.Pencil, options, cancellationToken);
        return LowRankSolution.ResidualOf(problem.ToEquation(context), z, d);
    }

    internal static LyapunovResult Solve(LyapunovProblem problem, Adi method, SolveContext context)
    {
        var equation = problem.ToEquation(context);
        var outcome = Rescaling.Solve(equation, scaled => AdiSolver.Solve(scaled, method, keepFactor: true));
        return Deliver(equation, outcome);
    }

    private static LyapunovResult Deliver(Equation equation, Outcome outcome)
    {
        var context = equation.Context;
        var solution = new LowRankSolution(equation, outcome.Solution!);
        return context.Deliver(outcome, new LyapunovResult(outcome, solution, context.Meter.Report()));
    }
}
