using System.Runtime.CompilerServices;
using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>Large nonsymmetric algebraic Riccati equations whose B and C have low rank.</summary>
public static class NonsymmetricRiccati
{
    /// <summary>Finds the minimal solution by doubling, and checks its residual and its eigenvalues.</summary>
    /// <exception cref="InvalidInputException">The matrices do not make an equation for this method.</exception>
    /// <exception cref="SolverException{NonsymmetricResult}">The iteration failed.</exception>
    /// <exception cref="SolverCanceledException{NonsymmetricResult}">The token was cancelled.</exception>
    [OverloadResolutionPriority(1)]
    public static NonsymmetricResult Solve(
        NonsymmetricProblem problem,
        Sda? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        var sda = method ?? new();
        return Solve(problem, sda, (sda.TruncationTolerance, sda.MaxRank), Iterates, options, cancellationToken);

        IEnumerable<(DiagonalPlusLowRank, double)> Iterates(NonsymmetricEquation equation, Truncation cut) =>
            NonsymmetricSda.Iterates(equation, sda, cut);
    }

    /// <summary>The same by cyclic reduction.</summary>
    /// <inheritdoc cref="Solve(NonsymmetricProblem, Sda?, SolverOptions?, CancellationToken)"/>
    public static NonsymmetricResult Solve(
        NonsymmetricProblem problem,
        CyclicReduction method,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(method);
        var limits = (method.TruncationTolerance, method.MaxRank);
        return Solve(problem, method, limits, Iterates, options, cancellationToken);

        IEnumerable<(DiagonalPlusLowRank, double)> Iterates(NonsymmetricEquation equation, Truncation cut) =>
            CyclicReduction.Iterates(problem, equation, cut);
    }

    private static NonsymmetricResult Solve(
        NonsymmetricProblem problem,
        IterativeMethod method,
        (double? Tolerance, int MaxRank) limits,
        Func<NonsymmetricEquation, Truncation, IEnumerable<(DiagonalPlusLowRank, double)>> iterates,
        SolverOptions? options,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.D.RequireOneProcess();
        using var context = new SolveContext(problem.A, options, cancellationToken);
        using var equation = new NonsymmetricEquation(problem, context);
        double budget = Truncation.Budget(method.Tolerance * equation.Scale, equation.Left, equation.Right);
        var truncation = new Truncation(limits.Tolerance, limits.MaxRank, budget);
        var run =
            new DoublingRun<DiagonalPlusLowRank>(method, truncation, equation.Zero, x => equation.Check(x).Residual);
        Outcome outcome;
        try
        {
            run.Run(iterates(equation, truncation), context);
            outcome = Judged();
            if (outcome.Converged)
                equation.RequireMinimal(run.Solution);
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            outcome = Judged().EndedBy(exception, Equation.Lyapunov(equation.Left, LowRank.Outer(equation.C.U)));
        }

        var u = problem.D.Postprocess(run.Solution.U.Clone(), Quantity.State).AsMatrix();
        var v = problem.A.Postprocess(run.Solution.V.Clone(), Quantity.Costate).AsMatrix();
        return context.Deliver(outcome, new NonsymmetricResult(outcome, u, v, context.Meter.Report()));

        Outcome Judged() => run.Judged(solution: null, equation.Zero.U, equation.Check(run.Solution));
    }
}
