using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// The region within given bounds for which the optimal shifts are known in closed form. The letters are those of
/// Benner, Mena and Saak, "On the parameter selection problem in the Newton-ADI iteration for large-scale Riccati
/// equations" (2008).
/// </summary>
internal sealed class EllipticRegion
{
    // Keeps both moduli off zero, where the integrals diverge.
    private const double Margin = 1e-12;

    private readonly double centre;
    private readonly double k1;
    private readonly bool isComplex;
    private readonly double rate;

    public EllipticRegion(SpectralBounds bounds)
    {
        double ratio = bounds.Nearest / bounds.Farthest, cosAlpha = Math.Cos(bounds.Angle);
        double cosBeta = 2 * Math.Sqrt(ratio) / (1 + ratio);
        centre = Math.Sqrt(bounds.Nearest) * Math.Sqrt(bounds.Farthest);

        // A region that is taller than it is wide has a dual with real shifts, in which the two angles change places.
        isComplex = cosAlpha < cosBeta && bounds.Angle > 1e-3;
        if (isComplex)
            (ratio, cosAlpha, cosBeta) = (Math.Pow(Math.Tan((Math.PI / 4) - (bounds.Angle / 2)), 2), cosBeta, cosAlpha);

        double m = Math.Max(1 + Margin, (2 * Math.Pow(cosAlpha / cosBeta, 2)) - 1);
        k1 = 1 / (m + (Math.Sqrt(m - 1) * Math.Sqrt(m + 1)));
        double v = Elliptic.F(Math.Min(1, Math.Sqrt(ratio / k1)), complement: Math.Sqrt((1 - k1) * (1 + k1)));
        rate = 2 * Math.PI * v / Elliptic.F(1, complement: k1);
    }

    /// <summary>How many shifts multiply the residual by at most this factor; not rounded.</summary>
    public double StepsFor(double reduction) => Math.Log(4 / reduction) / rate;

    /// <summary>The optimal set of this size, with one shift for each conjugate pair.</summary>
    public Complex[] Shifts(int count)
    {
        var shifts = new List<Complex>();
        for (int j = 0; j < count / 2; j++)
        {
            double p = Elliptic.Dn((j + 0.5) / count, k1) / Math.Sqrt(k1);
            if (isComplex)
                shifts.Add(centre * new Complex(-2, p - (1 / p)) / (p + (1 / p)));
            else
                shifts.AddRange(-centre * p, -centre / p);
        }

        return count % 2 == 0 ? [.. shifts] : [.. shifts, -centre];
    }
}
