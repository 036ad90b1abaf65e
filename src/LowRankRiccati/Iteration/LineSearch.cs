using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Iteration;

/// <summary>Exact line search. Along any line, the residual of a Riccati equation is a quadratic polynomial.</summary>
internal static class LineSearch
{
    /// <summary>The t in (0, limit] that minimises the Frobenius norm of R0 + t R1 + t^2 R2.</summary>
    public static double Minimize(
        ReadOnlyBlock<double> r0, ReadOnlyBlock<double> r1, ReadOnlyBlock<double> r2, double limit)
    {
        double[] slope = [r0.Inner(r1), r1.Inner(r1) + (2 * r0.Inner(r2)), 3 * r1.Inner(r2), 2 * r2.Inner(r2)];

        // The cubic's leading coefficient tends to zero, which ruins its closed formula, and its roots can be tiny. So
        // they are bracketed on a geometric grid and bisected.
        var minima = new List<double> { limit };
        for (double high = limit; high > 1e-15; high *= 0.75)
        {
            double left = 0.75 * high, right = high;
            if (Slope(left) >= 0 || Slope(right) < 0)
                continue;
            for (int step = 0; step < 52; step++)
            {
                double middle = (left + right) / 2;
                (left, right) = Slope(middle) < 0 ? (middle, right) : (left, middle);
            }

            minima.Add(right);
        }

        return minima.MinBy(t => r0.Clone().Add(t, r1).Add(t * t, r2).Norm());

        double Slope(double t) => slope[0] + (t * (slope[1] + (t * (slope[2] + (t * slope[3])))));
    }
}
