using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.Shifts;

/// <summary>The rational function whose maximum over the spectrum all shift strategies try to make small.</summary>
internal static class Damping
{
    /// <summary>
    /// The factor by which a shift, with its conjugate if it is complex, multiplies the residual along a mode: the
    /// product of |(t - p) / (t + p)|^2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(Complex shift, Complex eigenvalue)
    {
        // Scaled, so that the squares stay in range.
        double scale = 1 / (Math.Abs(shift.Real) + Math.Abs(shift.Imaginary));
        double near = (eigenvalue.Real - shift.Real) * scale, far = (eigenvalue.Real + shift.Real) * scale;
        double below = (eigenvalue.Imaginary - shift.Imaginary) * scale;
        double above = (eigenvalue.Imaginary + shift.Imaginary) * scale;
        double single = ((near * near) + (below * below)) / ((far * far) + (below * below));
        return shift.Imaginary == 0
            ? single
            : single * ((near * near) + (above * above)) / ((far * far) + (above * above));
    }

    /// <summary>
    /// Penzl's greedy choice among stable points, one of each pair: the best single shift, and then always the point
    /// that is damped least so far. A pair counts as two of <paramref name="count"/>. It ends early once every point is
    /// damped to <paramref name="level"/>.
    /// </summary>
    public static IEnumerable<Complex> Greedy(IReadOnlyList<Complex> points, int count, double level = 0)
    {
        double[] remaining = [.. points.Select(_ => 1.0)];
        var shift = points.MinBy(candidate => points.Max(point => Of(candidate, point)));
        for (int chosen = 0; chosen < count && remaining.Max() > level; chosen += shift.Imaginary == 0 ? 1 : 2)
        {
            shift = chosen == 0 ? shift : points[Array.IndexOf(remaining, remaining.Max())];
            yield return shift;
            for (int i = 0; i < remaining.Length; i++)
                remaining[i] *= Of(shift, points[i]);
        }
    }
}
