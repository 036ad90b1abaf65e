using LowRankRiccati.Iteration;

namespace LowRankRiccati;

/// <summary>The solution of a Lyapunov equation, with its checks.</summary>
public sealed class LyapunovResult : SolverResult
{
    internal LyapunovResult(Outcome outcome, LowRankSolution solution, WorkReport work)
        : base(outcome, work) => Solution = solution;

    /// <summary>X in factored form.</summary>
    public LowRankSolution Solution { get; }
}
