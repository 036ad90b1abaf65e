using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>Chooses the shifts of ADI or RADI. Derive from it to plug in a strategy of your own.</summary>
public abstract record ShiftStrategy
{
    /// <summary>
    /// Whether shifts come round again. If so, their factorisations are kept, and a sequence that ends is repeated. If
    /// not, each factorisation is released after its step, and <see cref="Choose"/> is asked again.
    /// </summary>
    public virtual bool ReusesShifts => true;

    /// <summary>
    /// The next shifts, all with negative real part. A complex shift brings its conjugate, whether or not that follows
    /// it. They are drawn one per step, so a lazy sequence sees the context as it is at that step.
    /// </summary>
    public abstract IEnumerable<Complex> Choose(ShiftContext context);
}
