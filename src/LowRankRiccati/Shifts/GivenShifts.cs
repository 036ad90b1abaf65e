using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>The caller's shifts, used in this order again and again.</summary>
public sealed record GivenShifts : ShiftStrategy
{
    private readonly Complex[] shifts;

    /// <summary>
    /// Takes shifts with negative real part. A complex one brings its conjugate, listed after it or not.
    /// </summary>
    public GivenShifts(params IEnumerable<Complex> shifts) => this.shifts = [.. shifts];

    /// <inheritdoc/>
    public override IEnumerable<Complex> Choose(ShiftContext context) => shifts.AsReadOnly();
}
