namespace LowRankRiccati;

/// <summary>The state of an iteration after a step.</summary>
/// <param name="step">The steps so far.</param>
/// <param name="residual">What the iteration drives towards its tolerance.</param>
public readonly struct SolverProgress(int step, double residual)
{
    /// <summary>The number of steps so far, over all stages of the call, such as all Newton steps.</summary>
    public int Step { get; } = step;

    /// <summary>
    /// The relative residual of the equation that these steps work on. A dense method reports what its tolerance
    /// applies to, and a time step that solves no algebraic matrix equation reports zero.
    /// </summary>
    public double Residual { get; } = residual;
}
