using LowRankRiccati.Checks;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Iteration;

/// <summary>How an iteration ended, in the pencil's coordinates, and the verdict on it.</summary>
/// <param name="Solution">X, unless only the feedback was kept.</param>
/// <param name="Feedback">The feedback of the closed loop.</param>
/// <param name="StopReason">Why the iteration ended.</param>
/// <param name="History">The residuals that it tracked.</param>
/// <param name="Check">The residual that the probe found.</param>
internal sealed record Outcome(
    LowRank? Solution,
    ReadOnlyBlock<double> Feedback,
    StopReason StopReason,
    IReadOnlyList<double> History,
    ResidualCheck Check)
{
    public bool Converged { get; init; }

    public StabilityEvidence Evidence { get; init; }

    public SolverException? Failure { get; init; }

    /// <summary>The runs of ADI inside Newton's method.</summary>
    public IReadOnlyList<NewtonStep> NewtonSteps { get; init; } = [];

    /// <summary>Whether an exception ends an iteration in a way that still leaves a partial result.</summary>
    public static bool Records(Exception exception) =>
        exception is SolverException or UnstableModeException or InnerSolveException or OperationCanceledException;

    /// <summary>Decides by the checked residual whether the iteration has succeeded.</summary>
    public Outcome Judged(double tolerance)
    {
        if (Check.Residual <= tolerance)
            return this with { Converged = true };
        if (Check.IsAtRoundingFloor)
        {
            bool missedTarget = tolerance > 0 && StopReason is (StopReason.Tolerance or StopReason.Stagnation);
            return this with { Converged = true, StopReason = missedTarget ? StopReason.RoundingFloor : StopReason };
        }

        string figures = $"is {Text.Of(Check.Residual)}, above the tolerance of {Text.Of(tolerance)}";
        string cause = Check.BackwardError <= 1e-11
            ? "the equation is too ill-conditioned"
            : "the shifted solves were not accurate enough";
        return tolerance == 0 ? this : this with
        {
            Failure = StopReason == StopReason.Tolerance
                ? new(FailureReason.CheckFailed, $"The true residual {figures}, because {cause}.")
                : new(FailureReason.NotConverged, $"The residual after {History.Count - 1} steps {figures}."),
        };
    }

    /// <summary>The outcome of an iteration that the exception ended.</summary>
    public Outcome EndedBy(Exception exception, Equation equation) => this with
    {
        Converged = false,
        StopReason = exception is OperationCanceledException ? StopReason.Canceled : StopReason.Breakdown,
        Evidence = exception is UnstableModeException ? StabilityEvidence.Arnoldi : StabilityEvidence.None,
        Failure = exception switch
        {
            UnstableModeException unstable => unstable.Explain(equation),
            InnerSolveException => new(FailureReason.InnerSolveFailed, exception.Message),
            _ => exception as SolverException,
        },
    };
}
