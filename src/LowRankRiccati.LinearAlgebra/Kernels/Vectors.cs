using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>SIMD operations on real and complex vectors.</summary>
internal static class Vectors
{
    /// <summary>y += factor x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled<T>(T factor, ReadOnlySpan<T> x, Span<T> y)
        where T : unmanaged, INumberBase<T>
    {
        y = y[..x.Length];
        var source = MemoryMarshal.Cast<T, Vector256<double>>(x);
        var target = MemoryMarshal.Cast<T, Vector256<double>>(y)[..source.Length];
        var (real, imaginary) = Broadcast(factor);
        for (int i = 0; i < source.Length; i++)
            target[i] = MultiplyAdd<T>(real, imaginary, source[i], target[i]);
        for (int i = source.Length * PerVector<T>(); i < x.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>x = factor x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale<T>(T factor, Span<T> x)
        where T : unmanaged, INumberBase<T>
    {
        var vectors = MemoryMarshal.Cast<T, Vector256<double>>(x);
        var (real, imaginary) = Broadcast(factor);
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] = MultiplyAdd<T>(real, imaginary, vectors[i], Vector256<double>.Zero);
        for (int i = vectors.Length * PerVector<T>(); i < x.Length; i++)
            x[i] *= factor;
    }

    /// <summary>y[i] += x[i] weights[i] for every entry of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddEntrywiseProduct(ReadOnlySpan<double> x, ReadOnlySpan<double> weights, Span<double> y)
    {
        var source = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var factors = MemoryMarshal.Cast<double, Vector256<double>>(weights)[..source.Length];
        var target = MemoryMarshal.Cast<double, Vector256<double>>(y)[..source.Length];
        for (int i = 0; i < source.Length; i++)
            target[i] = Vector256.MultiplyAddEstimate(source[i], factors[i], target[i]);
        for (int i = source.Length * Vector256<double>.Count; i < x.Length; i++)
            y[i] += x[i] * weights[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(y[..x.Length]);
        Vector256<double> first = default, second = default, third = default, fourth = default;
        int i = 0;
        for (; i + 4 <= left.Length; i += 4)
        {
            first = Vector256.MultiplyAddEstimate(left[i], right[i], first);
            second = Vector256.MultiplyAddEstimate(left[i + 1], right[i + 1], second);
            third = Vector256.MultiplyAddEstimate(left[i + 2], right[i + 2], third);
            fourth = Vector256.MultiplyAddEstimate(left[i + 3], right[i + 3], fourth);
        }

        for (; i < left.Length; i++)
            first = Vector256.MultiplyAddEstimate(left[i], right[i], first);
        double sum = Vector256.Sum(first + second + (third + fourth));
        for (i *= Vector256<double>.Count; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>The Euclidean norm, free of overflow and underflow.</summary>
    public static double Norm<T>(ReadOnlySpan<T> x)
        where T : unmanaged
    {
        if (typeof(T) == typeof(float))
            return SingleNorm(MemoryMarshal.Cast<T, float>(x));
        var parts = MemoryMarshal.Cast<T, double>(x);
        double squares = Dot(parts, parts);
        return squares is (> 1e-280 and < 1e280) or double.NaN ? Math.Sqrt(squares) : RescaledNorm(parts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SingleNorm(ReadOnlySpan<float> x)
    {
        double squares = 0;
        foreach (double value in x)
            squares += value * value;
        return Math.Sqrt(squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double RescaledNorm(ReadOnlySpan<double> x)
    {
        double largest = 0, squares = 0;
        foreach (double value in x)
            largest = Math.Max(largest, Math.Abs(value));
        if (largest is 0 or double.PositiveInfinity)
            return largest;
        foreach (double value in x)
            squares += value / largest * (value / largest);
        return largest * Math.Sqrt(squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PerVector<T>() => Vector256<byte>.Count / Unsafe.SizeOf<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Real, Vector256<double> Imaginary) Broadcast<T>(T factor)
        where T : unmanaged => typeof(T) == typeof(float)
        ? (Vector256.Create(factor).AsDouble(), default)
        : (Vector256.Create(Scalar.Real(factor)), Vector256.Create(-1.0, 1, -1, 1) * Scalar.Imaginary(factor));

    // For complex entries, (a + ib)(x + iy) = a (x, y) + (-b, b)(y, x).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> MultiplyAdd<T>(
        Vector256<double> real, Vector256<double> imaginary, Vector256<double> x, Vector256<double> sum)
    {
        if (typeof(T) == typeof(float))
            return Vector256.MultiplyAddEstimate(real.AsSingle(), x.AsSingle(), sum.AsSingle()).AsDouble();
        sum = Vector256.MultiplyAddEstimate(real, x, sum);
        return Scalar.IsComplex<T>()
            ? Vector256.MultiplyAddEstimate(imaginary, Vector256.Shuffle(x, Vector256.Create(1, 0, 3, 2)), sum)
            : sum;
    }
}
