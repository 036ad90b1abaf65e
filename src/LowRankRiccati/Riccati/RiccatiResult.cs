using LowRankRiccati.Iteration;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>The solution of a Riccati equation, with its checks.</summary>
public sealed class RiccatiResult : SolverResult
{
    internal RiccatiResult(Outcome outcome, Matrix<double> gain, LowRankSolution? solution, WorkReport work)
        : base(outcome, work) =>
        (Gain, Solution, StabilityEvidence, NewtonSteps) = (gain, solution, outcome.Evidence, outcome.NewtonSteps);

    /// <summary>K: m x n with u = -K x for control, n x q for a filter.</summary>
    public Matrix<double> Gain { get; }

    /// <summary>X in factored form; null with feedback only.</summary>
    public LowRankSolution? Solution { get; }

    /// <summary>
    /// Whether the closed loop was shown to be stable. True of a converged result, unless the search was partial.
    /// </summary>
    public bool IsStable => StabilityEvidence is not (StabilityEvidence.None or StabilityEvidence.PartialSearch)
        && StopReason != StopReason.Breakdown;

    /// <summary>What <see cref="IsStable"/> rests on.</summary>
    public StabilityEvidence StabilityEvidence { get; }

    /// <summary>The inner iterations of Newton's method; empty for RADI.</summary>
    public IReadOnlyList<NewtonStep> NewtonSteps { get; }
}
