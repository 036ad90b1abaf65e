using LowRankRiccati.Shifts;

namespace LowRankRiccati;

/// <summary>Low-rank Cholesky factor ADI in real arithmetic. It takes at most 500 steps by default.</summary>
public sealed record Adi() : IterativeMethod(maxSteps: 500)
{
    /// <summary>Where the shifts come from.</summary>
    public ShiftStrategy Shifts { get; init; } = new AutoShifts();

    /// <summary>Whether to drop the columns of the factor that cannot matter to the residual.</summary>
    public bool Compress { get; init; } = true;

    /// <summary>
    /// Tries a Galerkin projection on the factor's span after this many steps, each time, and stops as soon as that
    /// meets the tolerance. Zero never does. It saves steps where the shifts are poor.
    /// </summary>
    public int ProjectEvery
    {
        get;
        init => field = (int)Require.NonNegative(value, "The interval between projections");
    }
}
