using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>The control law at one time.</summary>
internal sealed record ControlLaw(Block<double> Gain, Block<double> ReferenceState, Block<double> ReferenceInput)
{
    public Block<double> Feedback(ReadOnlyBlock<double> x) => Gain * (ReferenceState - x);
}
