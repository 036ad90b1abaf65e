namespace LowRankRiccati.Differential;

/// <summary>What adaptive steps keep below a tolerance. Norms are Euclidean.</summary>
public enum StepIndicator
{
    /// <summary>The difference between one step and three of a third the length, whose result is kept.</summary>
    Error,

    /// <summary>The change of the feedback part of the input over a step.</summary>
    InputChange,

    /// <summary>
    /// That change divided by the step. It does not shrink with the step, so steps are the shortest allowed for as long
    /// as the feedback moves faster than the tolerance.
    /// </summary>
    InputRate,
}
