using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// Generalised Leja points on the boundary of a polygon around the spectrum: Starke, "Optimal alternating direction
/// implicit parameters for nonsymmetric systems of linear equations" (1991). They are only asymptotically optimal, but
/// follow the shape of the spectrum.
/// </summary>
public sealed record LejaShifts : RegionShifts
{
    private const int Samples = 400;

    internal override IEnumerable<Complex> CycleFor(IReadOnlyList<Complex> points) =>
        Damping.Greedy(Refined(UpperHull(points)), LongestCycle, CycleReduction);

    // The upper half of the convex hull of the points and their conjugates, from left to right.
    private static List<Complex> UpperHull(IReadOnlyList<Complex> points)
    {
        List<Complex> hull = [points.Min(point => point.Real)];
        foreach (var point in points.OrderBy(point => point.Real).Append(points.Max(point => point.Real)))
        {
            while (hull.Count > 1 && ((point - hull[^1]) / (hull[^1] - hull[^2])).Imaginary > 0)
                hull.RemoveAt(hull.Count - 1);
            if (point != hull[^1])
                hull.Add(point);
        }

        return hull;
    }

    // Halves the widest gap again and again, with width as a shift sees it: relative to the distance from the axis.
    private static List<Complex> Refined(List<Complex> path)
    {
        while (path.Count is > 1 and < Samples)
        {
            int i = Enumerable.Range(1, path.Count - 1)
                .MaxBy(i => (path[i] - path[i - 1]).Magnitude / -Math.Max(path[i].Real, path[i - 1].Real));
            path.Insert(i, (path[i - 1] + path[i]) / 2);
        }

        return path;
    }
}
