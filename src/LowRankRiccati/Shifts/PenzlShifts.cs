using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// A fixed set, picked greedily from Ritz values of both ends of the spectrum: Penzl, "A cyclic low-rank Smith method
/// for large sparse Lyapunov equations" (2000).
/// </summary>
public sealed record PenzlShifts : ShiftStrategy
{
    /// <summary>The number of shifts, LYAPACK's l0. A closing conjugate pair may add one.</summary>
    public int Count
    {
        get;
        init => field = Require.Positive(value, "The number of shifts");
    } = 20;

    /// <summary>The Arnoldi steps with E^-1 A, LYAPACK's kp.</summary>
    public int ArnoldiSteps { get; init; } = 50;

    /// <summary>The Arnoldi steps with A^-1 E, LYAPACK's km.</summary>
    public int InverseArnoldiSteps { get; init; } = 25;

    /// <summary>Whether Arnoldi's method starts from a vector of ones instead of a seeded random one.</summary>
    public bool StartWithOnes { get; init; }

    /// <inheritdoc/>
    public override IEnumerable<Complex> Choose(ShiftContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var values = context.RitzValues(ArnoldiSteps, InverseArnoldiSteps, StartWithOnes);
        Complex[] candidates = [.. context.AsShifts(values.Where(value => value.Real < 0))];
        return candidates.Length == 0 ? [context.TypicalShift()] : Damping.Greedy(candidates, Count);
    }
}
