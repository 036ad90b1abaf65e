using LowRankRiccati.Iteration;

namespace LowRankRiccati.Differential;

/// <summary>
/// The result of a differential Riccati equation. Its steps are time steps, and its residual is the largest that a
/// step left in its algebraic equation, or zero for splitting, which has none. That says nothing of the error of the
/// discretisation in time: to see that, solve again with twice the steps.
/// </summary>
public sealed class DifferentialRiccatiResult : SolverResult
{
    internal DifferentialRiccatiResult(
        Outcome outcome, WorkReport work, GainSchedule gain, LowRankSolution solution, LowRankSolution[] solutions)
        : base(outcome, work) => (Gain, Solution, Solutions) = (gain, solution, solutions);

    /// <summary>K(t), from the earliest time reached to the end of the horizon.</summary>
    public GainSchedule Gain { get; }

    /// <summary>X at the earliest time reached, which is the start unless the solve ended early.</summary>
    public LowRankSolution Solution { get; }

    /// <summary>
    /// X at each of the gain's times with <see cref="DifferentialMethod.KeepSolutions"/>, and otherwise empty.
    /// </summary>
    public IReadOnlyList<LowRankSolution> Solutions { get; }
}
