using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>A register as a vector of real or of interleaved complex scalars.</summary>
internal static class Lanes<T, TVector, TSimd>
    where T : unmanaged
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>factor x + sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe TVector MultiplyAdd(T* factor, TVector x, TVector sum)
    {
        sum = TSimd.MultiplyAdd(x, TSimd.Broadcast(*(double*)factor), sum);
        return typeof(T) == typeof(double)
            ? sum
            : TSimd.MultiplyAdd(TimesI(x), TSimd.Broadcast(((double*)factor)[1]), sum);
    }

    /// <summary>The lanes of x that the 64-bit integers in <paramref name="lanes"/> name, and zero for -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Shuffle(TVector x, TVector lanes)
    {
        if (typeof(TVector) == typeof(Vector512<double>))
            return (TVector)(object)Vector512.Shuffle(As<Vector512<double>>(x), As<Vector512<long>>(lanes));
        if (typeof(TVector) == typeof(Vector256<double>))
            return (TVector)(object)Vector256.Shuffle(As<Vector256<double>>(x), As<Vector256<long>>(lanes));
        return (TVector)(object)Vector128.Shuffle(As<Vector128<double>>(x), As<Vector128<long>>(lanes));
    }

    /// <summary>x + i y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Combine(TVector x, TVector y) => TSimd.MultiplyAdd(TimesI(y), TSimd.Broadcast(1), x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector TimesI(TVector x)
    {
        if (typeof(TVector) == typeof(Vector512<double>))
        {
            var swapped = Vector512.Shuffle(As<Vector512<double>>(x), Vector512.Create(1, 0, 3, 2, 5, 4, 7, 6));
            return (TVector)(object)(swapped ^ Vector512.Create(-0.0, 0, -0.0, 0, -0.0, 0, -0.0, 0));
        }

        if (typeof(TVector) == typeof(Vector256<double>))
        {
            var swapped = Vector256.Shuffle(As<Vector256<double>>(x), Vector256.Create(1, 0, 3, 2));
            return (TVector)(object)(swapped ^ Vector256.Create(-0.0, 0, -0.0, 0));
        }

        var pair = Vector128.Shuffle(As<Vector128<double>>(x), Vector128.Create(1, 0));
        return (TVector)(object)(pair ^ Vector128.Create(-0.0, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSame As<TSame>(TVector x) => Unsafe.BitCast<TVector, TSame>(x);
}
