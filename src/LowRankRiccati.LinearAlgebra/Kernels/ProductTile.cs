using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>
/// The innermost product: a tile of C, three registers tall, stays in registers while a panel of A and a panel of B
/// stream past.
/// </summary>
internal static unsafe class ProductTile<TReal, TVector, TSimd>
    where TReal : unmanaged, INumberBase<TReal>
    where TVector : unmanaged
    where TSimd : struct, IRegister<TReal, TVector>
{
    public static int Height
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 3 * TSimd.Count;
    }

    /// <summary>Processors with 512-bit registers have 32 of them, the others at least 16.</summary>
    public static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(TVector) == 64 ? 8 : 4;
    }

    /// <summary>Sets or adds to the first <paramref name="columns"/> columns of a tile of full height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(
        int depth, TReal* a, nint aStride, TReal* b, TReal* c, nint cStride, int columns, bool add)
    {
        TVector c00 = default, c10 = default, c20 = default, c01 = default, c11 = default, c21 = default;
        TVector c02 = default, c12 = default, c22 = default, c03 = default, c13 = default, c23 = default;
        TVector c04 = default, c14 = default, c24 = default, c05 = default, c15 = default, c25 = default;
        TVector c06 = default, c16 = default, c26 = default, c07 = default, c17 = default, c27 = default;
        for (; depth > 0; depth--, a += aStride, b += Width)
        {
            TVector a0 = TSimd.Load(a), a1 = TSimd.Load(a + TSimd.Count), a2 = TSimd.Load(a + (2 * TSimd.Count));
            Accumulate(a0, a1, a2, b[0], ref c00, ref c10, ref c20);
            Accumulate(a0, a1, a2, b[1], ref c01, ref c11, ref c21);
            Accumulate(a0, a1, a2, b[2], ref c02, ref c12, ref c22);
            Accumulate(a0, a1, a2, b[3], ref c03, ref c13, ref c23);
            if (sizeof(TVector) == 64)
            {
                Accumulate(a0, a1, a2, b[4], ref c04, ref c14, ref c24);
                Accumulate(a0, a1, a2, b[5], ref c05, ref c15, ref c25);
                Accumulate(a0, a1, a2, b[6], ref c06, ref c16, ref c26);
                Accumulate(a0, a1, a2, b[7], ref c07, ref c17, ref c27);
            }
        }

        Write(c00, c10, c20, c, add);
        if (columns > 1) Write(c01, c11, c21, c += cStride, add);
        if (columns > 2) Write(c02, c12, c22, c += cStride, add);
        if (columns > 3) Write(c03, c13, c23, c += cStride, add);
        if (sizeof(TVector) == 64)
        {
            if (columns > 4) Write(c04, c14, c24, c += cStride, add);
            if (columns > 5) Write(c05, c15, c25, c += cStride, add);
            if (columns > 6) Write(c06, c16, c26, c += cStride, add);
            if (columns > 7) Write(c07, c17, c27, c + cStride, add);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        TVector a0, TVector a1, TVector a2, TReal b, ref TVector c0, ref TVector c1, ref TVector c2)
    {
        var factor = TSimd.Broadcast(b);
        c0 = TSimd.MultiplyAdd(a0, factor, c0);
        c1 = TSimd.MultiplyAdd(a1, factor, c1);
        c2 = TSimd.MultiplyAdd(a2, factor, c2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(TVector c0, TVector c1, TVector c2, TReal* c, bool add)
    {
        if (add)
        {
            TVector old0 = TSimd.Load(c), old1 = TSimd.Load(c + TSimd.Count), old2 = TSimd.Load(c + (2 * TSimd.Count));
            Accumulate(old0, old1, old2, TReal.One, ref c0, ref c1, ref c2);
        }

        TSimd.Store(c0, c);
        TSimd.Store(c1, c + TSimd.Count);
        TSimd.Store(c2, c + (2 * TSimd.Count));
    }
}
