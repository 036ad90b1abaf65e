namespace LowRankRiccati;

/// <summary>One step of Newton's method.</summary>
public sealed class NewtonStep
{
    internal NewtonStep(IReadOnlyList<double> innerHistory, StopReason innerStopReason) =>
        (InnerHistory, InnerStopReason) = (innerHistory, innerStopReason);

    /// <summary>
    /// The residuals of the ADI iteration at its start and after each step, relative to the constant term of the
    /// Riccati equation.
    /// </summary>
    public IReadOnlyList<double> InnerHistory { get; }

    /// <summary>Why the ADI iteration ended.</summary>
    public StopReason InnerStopReason { get; }

    /// <summary>The share of the full Newton step that was taken.</summary>
    public double StepLength { get; internal set; } = 1;

    /// <summary>Whether the step ended with a Galerkin projection that was accepted.</summary>
    public bool Projected { get; internal set; }

    /// <summary>The change of the gain, relative to the new gain.</summary>
    public double GainChange { get; internal set; }
}
