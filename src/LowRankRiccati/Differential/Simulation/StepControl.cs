namespace LowRankRiccati.Differential;

/// <summary>Adaptive steps, as in Baran, "Riccati feedback stabilization of the Stefan problem" (2023).</summary>
public sealed record StepControl
{
    private const double Safety = 0.9, LeastFactor = 0.2, GreatestFactor = 4;

    // A smaller gain is not worth a new factorisation.
    private const double LeastGrowth = 1.5;

    /// <summary>Takes the indicator and its absolute tolerance.</summary>
    /// <exception cref="InvalidInputException">The tolerance is not positive.</exception>
    public StepControl(StepIndicator indicator, double tolerance) =>
        (Indicator, Tolerance) =
            (Require.Defined(indicator), Require.Positive(tolerance, "The tolerance of the step control"));

    /// <summary>What is measured.</summary>
    public StepIndicator Indicator { get; }

    /// <summary>A step whose indicator is larger is repeated with a shorter length.</summary>
    public double Tolerance { get; }

    /// <summary>
    /// The most steps in one interval. Steps of that length pass whatever their indicator, and those that miss the
    /// tolerance are counted in <see cref="SimulationResult.ForcedSteps"/>.
    /// </summary>
    public int MaxDivisions
    {
        get;
        init => field = Require.Positive(value, "The number of divisions");
    } = 25;

    /// <summary>The entries of the state, counted from zero, whose error is measured; all if null.</summary>
    public IReadOnlyList<int>? Entries { get; init; }

    /// <summary>The next step relative to one with this indicator, for a method of this order.</summary>
    internal double Factor(double indicator, int order)
    {
        double exponent = Indicator == StepIndicator.Error ? 1.0 / (order + 1) : 1;
        double factor = Math.Clamp(Math.Pow(Safety * Tolerance / indicator, exponent), LeastFactor, GreatestFactor);
        return indicator <= Tolerance && factor < LeastGrowth ? 1 : factor;
    }
}
