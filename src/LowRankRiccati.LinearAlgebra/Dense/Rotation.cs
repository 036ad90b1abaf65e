using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>The plane rotation (x, y) -> (c x + s y, c y - s x).</summary>
internal readonly record struct Rotation(double Cos, double Sin)
{
    /// <summary>The rotation that takes (x, y) to (length, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rotation Zeroing(double x, double y, out double length)
    {
        double squares = (x * x) + (y * y);
        if (squares is not (> 1e-280 and < 1e280))
            return ZeroingRescaled(x, y, out length);
        length = Math.Sqrt(squares);
        return new(x / length, y / length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) Apply(double x, double y) => ((Cos * x) + (Sin * y), (Cos * y) - (Sin * x));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyToColumns(Block<double> a, int first, int second, int rows = int.MaxValue)
    {
        var x = a.Column(first)[..Math.Min(rows, a.RowCount)];
        var y = a.Column(second)[..x.Length];
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y)[..xs.Length];
        var (cos, sin) = (Vector256.Create(Cos), Vector256.Create(Sin));
        for (int i = 0; i < xs.Length; i++)
            (xs[i], ys[i]) = ((cos * xs[i]) + (sin * ys[i]), (cos * ys[i]) - (sin * xs[i]));
        for (int i = xs.Length * Vector256<double>.Count; i < x.Length; i++)
            (x[i], y[i]) = Apply(x[i], y[i]);
    }

    /// <summary>
    /// T = G T G' in the plane (k, k + 1), for a T that is zero to the left of and below the diagonal block
    /// <paramref name="start"/>..<paramref name="end"/> that holds this plane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplySimilarity(Block<double> t, int k, int start, int end)
    {
        double[] entries = t.Storage;
        for (int j = start, at = t.Offset + k + (start * t.Stride); j < t.ColumnCount; j++, at += t.Stride)
            (entries[at], entries[at + 1]) = Apply(entries[at], entries[at + 1]);
        ApplyToColumns(t, k, k + 1, end);
    }

    private static Rotation ZeroingRescaled(double x, double y, out double length)
    {
        double scale = Math.Max(Math.Abs(x), Math.Abs(y)), unit = double.Hypot(x / scale, y / scale);
        length = scale == 0 ? 0 : scale * unit;
        return scale == 0 ? new(1, 0) : new(x / scale / unit, y / scale / unit);
    }
}
