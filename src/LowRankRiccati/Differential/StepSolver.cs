using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>
/// Solves the algebraic equations of successive steps. What an approximation lacks solves the equation that has its
/// residual as the constant term and its feedback in the loop, which RADI does. A few columns of that residual give the
/// directions in which to enlarge a space that the steps share, and most steps need only a projection on that space.
/// Where the projection falls short, the whole correction is added.
/// </summary>
internal sealed class StepSolver(Adi method, Rows rows)
{
    private const int MaxProjections = 4;
    private const int MaxCorrections = 3;

    // A space that has grown to this many times the rank of X is mostly out of date, and starts afresh.
    private const int MaxGrowth = 5;

    // The share of the tolerance for each of: compressing the residual, RADI, and compressing the solution.
    private const double Share = 0.2;

    private readonly Subspace space = new(rows);
    private readonly Adi exploring = method with { MaxSteps = 50 };
    private int anticipated;

    /// <summary>
    /// Starts the space from the equation of one step across the whole horizon. Its shifts reach down to the slowest
    /// modes that will matter, which those of short steps would bring in only bit by bit.
    /// </summary>
    public void Anticipate(Equation longStep)
    {
        try
        {
            var zero = LowRank.Outer(new Block<double>(rows.Count, 0));
            var run = Correction(longStep, zero, longStep.Constant, exploring, method.Tolerance * longStep.Scale);
            space.Include(run.Solution!.Factor, method.Tolerance);
            anticipated = space.Dimension;
        }
        catch (Exception exception) when (exception is SolverException or UnstableModeException)
        {
            // The short steps may well have solutions where the long one has none.
        }
    }

    /// <exception cref="SolverException">The checked residual misses the tolerance.</exception>
    /// <exception cref="UnstableModeException">A mode rules out a solution.</exception>
    public (LowRank X, ResidualCheck Check) Solve(Equation equation, LowRank previous)
    {
        if (equation.Scale == 0)
            return (LowRank.Outer(new Block<double>(rows.Count, 0)), new(0, 0, 0));

        // A change of X moves the residual by at most 2 |F| |M| times as much.
        double budget = Share * method.Tolerance * equation.Scale;
        double negligible = budget / (2 * equation.Loop.EstimateNorm());
        var (probe, x) = (new ResidualProbe(equation), previous);
        double residual = probe.Estimate(x);

        // What Newton's method leaves has the same sign at every step and adds up, so it goes well below the tolerance.
        double accuracy = Math.Max(0.01 * method.Tolerance, 1e-14);
        for (int round = 1; space.Project(equation, x, accuracy, negligible) is { } projected; round++)
        {
            var check = probe.Sample(projected);
            if (check.Residual <= (1 - Share) * method.Tolerance)
                return (projected, check);
            if (!(check.Residual < residual / 2))
                break;
            (x, residual) = (projected, check.Residual);
            if (round == MaxProjections || IsOvergrown(x))
                break;

            var dominant = Sketching.Dominant(ResidualOf(equation, x), rows);
            var z = Correction(equation, x, dominant, exploring, budget).Solution!.Factor;
            space.Include(z, negligible / Math.Pow(rows.Norm(z), 2));
        }

        var corrected = Correct(probe, x, budget, negligible);
        if (IsOvergrown(x))
            space.Clear();
        space.Include(corrected.X.Factor, accuracy: 0);
        return corrected;
    }

    private bool IsOvergrown(LowRank x) => space.Dimension > Math.Max(MaxGrowth * x.Rank, 2 * anticipated);

    private (LowRank X, ResidualCheck Check) Correct(ResidualProbe probe, LowRank x, double budget, double negligible)
    {
        var equation = probe.Equation;
        for (int round = 1; ; round++)
        {
            var residual = Sketching.Compress(ResidualOf(equation, x), expectedRank: 16, budget / round, rows);
            var run = Correction(equation, x, residual, method, budget / round);
            var sum = x + run.Solution!;

            // A strong feedback magnifies what is dropped far beyond the open loop's bound, so a retry keeps much more.
            x = Sketching.Compress(v => sum.Times(v, rows), x.Rank, negligible / Math.Pow(100, round - 1), rows);
            var outcome = (run with { Check = probe.Sample(x) }).Judged(method.Tolerance);
            if (outcome.Failure is null)
                return (x, outcome.Check);
            if (round == MaxCorrections || run.StopReason != StopReason.Tolerance)
                throw outcome.Failure;
        }
    }

    // The unchecked outcome of RADI on the equation for what X lacks.
    private static Outcome Correction(Equation equation, LowRank x, LowRank residual, Adi radi, double target)
    {
        var closed = equation.Loop with { K = equation.FeedbackOf(x) };
        var correction = equation with { Loop = closed, Constant = residual };
        var update = new Iterate(new ResidualProbe(correction), keepsFactor: true, tolerance: 0);
        var iteration = new AdiIteration(correction, update, withSentinel: false);
        using var run = new AdiRun(iteration, radi) { ReportsProgress = false };
        var reason = run.Until(target / equation.Scale);
        return new(update.Held, iteration.Feedback, reason, run.History, new(0, 0, 0));
    }

    private Func<ReadOnlyBlock<double>, Block<double>> ResidualOf(Equation equation, LowRank x)
    {
        var (loop, adjoint) = (equation.Loop, equation.Loop.Adjoint);
        var quadratic = new LowRank(equation.FeedbackOf(x) - loop.K, equation.InputSigns);
        return v =>
        {
            var both = x.Times(Block<double>.SideBySide(adjoint.M(v), adjoint.F(v)), rows);
            return equation.Constant.Times(v, rows)
                .Add(-1, quadratic.Times(v, rows))
                .Add(1, loop.F(both.Columns(..v.ColumnCount)))
                .Add(1, loop.M(both.Columns(v.ColumnCount..)));
        };
    }
}
