using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Doubling;

/// <summary>Drives any doubling iteration: applies the stopping criteria, and says which cap was in the way.</summary>
/// <typeparam name="T">The form of the solution.</typeparam>
/// <param name="method">The limits.</param>
/// <param name="truncation">The iteration's truncation.</param>
/// <param name="zero">The solution before the start.</param>
/// <param name="residualOf">The true relative residual.</param>
internal sealed class DoublingRun<T>(IterativeMethod method, Truncation truncation, T zero, Func<T, double> residualOf)
{
    private const double Diverged = 1e100;

    private readonly List<double> history = [];

    public T Solution { get; private set; } = zero;

    public StopReason StopReason { get; private set; } = StopReason.Breakdown;

    /// <param name="iterates">The start and each step, with the relative size of the update.</param>
    /// <param name="context">The observers.</param>
    public void Run(IEnumerable<(T X, double Change)> iterates, SolveContext context)
    {
        try
        {
            foreach (var (x, change) in iterates)
            {
                double residual = residualOf(x);
                if (!(residual < Diverged))
                    return;
                Solution = x;
                history.Add(residual);
                if (history.Count > 1)
                    context.ReportSteps(1, residual);
                if (Criterion(change) is { } reason)
                {
                    StopReason = reason;
                    return;
                }

                context.CancellationToken.ThrowIfCancellationRequested();
            }
        }
        catch (Exception exception) when (exception is ArithmeticException or SingularMatrixException)
        {
            // Overflow or a singular step: a breakdown, which the outcome reports.
        }
    }

    /// <summary>The verdict, given what the caller keeps of the solution.</summary>
    public Outcome Judged(LowRank? solution, ReadOnlyBlock<double> feedback, ResidualCheck check)
    {
        double[] residuals = history is [] ? [check.Residual] : [.. history];
        var outcome = new Outcome(solution, feedback, StopReason, residuals, check).Judged(method.Tolerance);
        if (outcome.Converged)
            return outcome;

        var (reason, cause) = (StopReason, truncation.BindingCap) switch
        {
            (_, int cap) => (StopReason.MaxRank, $"the rank cap of {cap} binds"),
            (StopReason.MaxSteps, _) => (StopReason, $"the step cap of {method.MaxSteps} binds"),
            (StopReason.Stagnation, _) => (StopReason, "truncation or rounding has cost too many digits"),
            (StopReason.Breakdown, _) => (StopReason, "doubling broke down, as it does on unseen unstable modes"),
            _ => (StopReason, "the updates have become small"),
        };
        SolverException? failure =
            outcome.Failure is { } known ? new(known.Reason, $"{known.Message[..^1]}: {cause}.") : null;
        return outcome with { StopReason = reason, Failure = failure };
    }

    private StopReason? Criterion(double change) =>
        history[^1] <= method.Tolerance ? StopReason.Tolerance
        : change < method.ChangeTolerance ? StopReason.SmallUpdate
        : change <= Math.Max(truncation.Threshold, Scalar.Epsilon) ? StopReason.Stagnation
        : history.Count > method.MaxSteps ? StopReason.MaxSteps
        : null;
}
