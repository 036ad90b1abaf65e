using System.Numerics;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Shifts;

/// <summary>
/// Finds the eigenvalues that are cheaper to remove one by one than to enclose. A single lightly damped pair would
/// otherwise open the sector to almost a half plane, for which no short cycle of shifts is any good.
/// </summary>
internal static class Outliers
{
    private const double TypicalReduction = 1e-4;

    // A Ritz value may stand for many eigenvalues, so it has to save more steps than it takes.
    private const double Caution = 1.5;

    public static (Complex[] Cluster, Complex[] Outliers) Separate(Complex[] points)
    {
        var outliers = new List<Complex>();
        Peel(SpectralBounds.AngleOf);
        Peel(point => point.Real);
        Peel(point => -point.Real);
        return (points, [.. outliers]);

        void Peel(Func<Complex, double> extremity)
        {
            Complex[] sorted = [.. points.OrderByDescending(extremity)];
            int count = Enumerable.Range(0, sorted.Length).MinBy(k =>
                (Caution * sorted[..k].Sum(AdiStep.Count))
                + new EllipticRegion(SpectralBounds.Around(sorted[k..])).StepsFor(TypicalReduction));

            // Both runs of Arnoldi's method may have found the same eigenvalue.
            foreach (var point in sorted[..count])
            {
                if (outliers.TrueForAll(other => Damping.Of(other, point) > TypicalReduction))
                    outliers.Add(point);
            }

            points = sorted[count..];
        }
    }
}
