using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// The shifts that are optimal for an elliptic-function region, complex if it is taller than it is wide: Wachspress,
/// "The ADI model problem" (1995). On a real spectrum no fixed set does better.
/// </summary>
public sealed record WachspressShifts : RegionShifts
{
    internal override IEnumerable<Complex> CycleFor(IReadOnlyList<Complex> points)
    {
        var region = new EllipticRegion(SpectralBounds.Around(points));
        int count = (int)Math.Clamp(Math.Ceiling(region.StepsFor(CycleReduction)), 1, LongestCycle);

        // In this order, the part of a cycle with which an iteration ends also covers the whole region.
        return Damping.Greedy(region.Shifts(count), count);
    }
}
