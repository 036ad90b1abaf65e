using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>Large nonsymmetric algebraic Riccati equations whose B and C have low rank.</summary>
public static class NonsymmetricRiccati
{
    /// <summary>
    /// Finds the minimal solution, by <see cref="Sda"/> or <see cref="LowRankCyclicReduction"/> and by default with the
    /// first, and checks its residual and its eigenvalues.
    /// </summary>
    /// <exception cref="InvalidInputException">The matrices do not make an equation for this method.</exception>
    /// <exception cref="SolverException{NonsymmetricResult}">The iteration failed.</exception>
    /// <exception cref="SolverCanceledException{NonsymmetricResult}">The token was cancelled.</exception>
    public static NonsymmetricResult Solve(
        NonsymmetricProblem problem,
        IterativeMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        method ??= new Sda();
        problem.D.RequireOneProcess();
        using var context = new SolveContext(problem.A, options, cancellationToken);
        using var equation = new NonsymmetricEquation(problem, context);
        double budget = Truncation.Budget(method.Tolerance * equation.Scale, equation.Left, equation.Right);
        var (truncation, iterates) = method switch
        {
            Sda sda when new Truncation(sda.TruncationTolerance, sda.MaxRank, budget) is var t =>
                (t, NonsymmetricSda.Iterates(equation, sda, t)),
            LowRankCyclicReduction cr when new Truncation(cr.TruncationTolerance, cr.MaxRank, budget) is var t =>
                (t, LowRankCyclicReduction.Iterates(problem, equation, t)),
            _ => throw new InvalidInputException($"{method.GetType().Name} does not solve the nonsymmetric equation."),
        };

        var run =
            new DoublingRun<DiagonalPlusLowRank>(method, truncation, equation.Zero, x => equation.Check(x).Residual);
        Outcome outcome;
        try
        {
            run.Run(iterates, context);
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
