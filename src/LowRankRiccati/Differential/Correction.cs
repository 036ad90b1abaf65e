using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>
/// Solves a Riccati equation from a good guess. What the guess lacks solves the equation that has the guess's residual
/// as its constant term and the guess's feedback in its loop. The better the guess, the fewer columns of that residual
/// matter, and the fewer steps RADI takes.
/// </summary>
internal static class Correction
{
    private const int MaxRounds = 3;

    // The share of the tolerance for each of: compressing the residual, RADI, and compressing the solution.
    private const double Share = 0.25;

    /// <exception cref="SolverException">The checked residual misses the tolerance.</exception>
    /// <exception cref="UnstableModeException">A mode rules out a solution.</exception>
    public static (LowRank X, ResidualCheck Check) Solve(Equation equation, LowRank guess, int expectedRank, Adi method)
    {
        if (!double.IsFinite(equation.Scale))
            throw new SolverException(FailureReason.NoSolution, "The solution overflows.");
        var (rows, probe, x) = (equation.Rows, new ResidualProbe(equation), guess);
        var nothing = LowRank.Outer(new Block<double>(rows.Count, 0));
        if (equation.Scale == 0)
            return (nothing, new(0, 0, 0));

        double budget = Share * method.Tolerance * equation.Scale;
        for (int round = 1; ; round++, budget /= 2)
        {
            var closed = equation.Loop with { K = equation.FeedbackOf(x) };
            var correction = equation with { Loop = closed, Constant = Residual(equation, x, closed.K, budget) };
            var update = new Iterate(probe, keepsFactor: true, tolerance: 0);
            var iteration = new AdiIteration(correction, update, withSentinel: false);
            using var run = new AdiRun(iteration, method) { ReportsProgress = false };
            var reason = run.Until(budget / equation.Scale);

            x = Truncate(x + update.Held, expectedRank, closed, budget);
            var check = probe.Sample(x);
            var outcome = new Outcome(x, closed.K, reason, run.History, check).Judged(method.Tolerance);
            if (outcome.Failure is null)
                return (x, check);
            if (round == MaxRounds || reason != StopReason.Tolerance)
                throw outcome.Failure;
        }
    }

    private static LowRank Residual(Equation equation, LowRank x, ReadOnlyBlock<double> feedback, double budget)
    {
        var (loop, adjoint, rows) = (equation.Loop, equation.Loop.Adjoint, equation.Rows);
        var rest = equation.Constant - new LowRank(feedback - loop.K, equation.InputSigns);
        return Sketching.Compress(Times, expectedRank: 0, budget, rows);

        Block<double> Times(ReadOnlyBlock<double> v)
        {
            var both = x.Times(Block<double>.SideBySide(adjoint.M(v), adjoint.F(v)), rows);
            return rest.Times(v, rows)
                .Add(1, loop.F(both.Columns(..v.ColumnCount)))
                .Add(1, loop.M(both.Columns(v.ColumnCount..)));
        }
    }

    // Dropping the column z moves the residual by about F z (M z)' and its transpose. On a graded mesh that is far less
    // than the norms of F and M suggest, so the columns are judged one by one.
    private static LowRank Truncate(LowRank x, int expectedRank, ClosedLoop loop, double budget)
    {
        var rows = loop.Rows;
        x = Sketching.Compress(v => x.Times(v, rows), expectedRank, budget / (2 * loop.EstimateNorm()), rows);
        var (f, m) = (loop.F(x.Factor), loop.M(x.Factor));
        int rank = Sketching.Needed(x.Rank, j => 2 * Norm(f, j) * Norm(m, j), budget);
        return new(x.Factor.Columns(..rank), x.Signs[..rank]);

        double Norm(Block<double> block, int column) => rows.Norm(block.Columns(column..(column + 1)));
    }
}
