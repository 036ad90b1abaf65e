using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// At each step, the stable eigenvalue of the projected Hamiltonian of the residual equation that promises the most:
/// Benner, Bujanovic, Kuerschner and Saak, "RADI: a low-rank ADI-type algorithm for large scale algebraic Riccati
/// equations" (2018). It takes few steps, but factorises at each.
/// </summary>
public sealed record HamiltonianShifts : ShiftStrategy
{
    /// <inheritdoc/>
    public override bool ReusesShifts => false;

    /// <inheritdoc/>
    public override IEnumerable<Complex> Choose(ShiftContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var spectrum = ResidualSpectrum.Of(context, hamiltonian: true);
        return [spectrum.IsEmpty ? context.TypicalShift() : spectrum.GreedyShifts().First()];
    }
}
