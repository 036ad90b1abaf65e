using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// Ritz values on the newest columns of the factor, each used once: Benner, Kuerschner and Saak, "Self-generating and
/// efficient shift parameters in ADI methods for large Lyapunov and Sylvester equations" (2014).
/// </summary>
public sealed record ProjectionShifts : ShiftStrategy
{
    /// <summary>The most shifts to take from one projection.</summary>
    public int Count
    {
        get;
        init => field = Require.Positive(value, "The number of shifts");
    } = 6;

    /// <inheritdoc/>
    public override bool ReusesShifts => false;

    /// <inheritdoc/>
    public override IEnumerable<Complex> Choose(ShiftContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var spectrum = ResidualSpectrum.Of(context, hamiltonian: false);
        return spectrum.IsEmpty ? [context.TypicalShift()] : [.. spectrum.GreedyShifts().Take(Count)];
    }
}
