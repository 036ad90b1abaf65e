using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>The product of blocks of one panel with the transpose of a block of another, both read in place.</summary>
internal static unsafe class FrontTile<T, TVector, TSimd>
    where T : unmanaged
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>Sets C to A B', or adds that to it.</summary>
    /// <param name="blocks">The blocks of A and C.</param>
    /// <param name="depth">The columns of A and B.</param>
    /// <param name="a">The first block of A.</param>
    /// <param name="aStep">The distance between blocks of A.</param>
    /// <param name="b">The block B.</param>
    /// <param name="c">The first block of C.</param>
    /// <param name="cStep">The distance between blocks of C.</param>
    /// <param name="cStride">The distance between columns of C.</param>
    /// <param name="add">Whether to add.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(int blocks, int depth, T* a, nint aStep, T* b, T* c, nint cStep, nint cStride, bool add)
    {
        for (; blocks > 0; blocks -= 3, a += 3 * aStep, c += 3 * cStep)
        {
            // Three blocks at once. Where there are fewer, the first stands in and the result is dropped.
            double* first = (double*)a, row = (double*)b;
            double* second = (double*)(blocks > 1 ? a + aStep : a), third = (double*)(blocks > 2 ? a + (2 * aStep) : a);
            Column s0 = default, s1 = default, s2 = default, s3 = default;
            Column s4 = default, s5 = default, s6 = default, s7 = default;
            for (nint p = 0, end = depth * TSimd.Count; p < end; p += TSimd.Count, row += TSimd.Count)
            {
                TVector x = TSimd.Load(first + p), y = TSimd.Load(second + p), z = TSimd.Load(third + p);
                s0.Add(x, y, z, row[0]);
                s1.Add(x, y, z, row[1]);
                if (TSimd.Count > 2)
                {
                    s2.Add(x, y, z, row[2]);
                    s3.Add(x, y, z, row[3]);
                }

                if (TSimd.Count > 4)
                {
                    s4.Add(x, y, z, row[4]);
                    s5.Add(x, y, z, row[5]);
                    s6.Add(x, y, z, row[6]);
                    s7.Add(x, y, z, row[7]);
                }
            }

            Write(s0.X, s1.X, s2.X, s3.X, s4.X, s5.X, s6.X, s7.X, c, cStride, add);
            if (blocks > 1)
                Write(s0.Y, s1.Y, s2.Y, s3.Y, s4.Y, s5.Y, s6.Y, s7.Y, c + cStep, cStride, add);
            if (blocks > 2)
                Write(s0.Z, s1.Z, s2.Z, s3.Z, s4.Z, s5.Z, s6.Z, s7.Z, c + (2 * cStep), cStride, add);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(
        TVector s0, TVector s1, TVector s2, TVector s3, TVector s4, TVector s5, TVector s6, TVector s7,
        T* c, nint stride, bool add)
    {
        c = WritePair(s0, s1, c, stride, add);
        if (TSimd.Count > 2)
            c = WritePair(s2, s3, c, stride, add);
        if (TSimd.Count > 4)
            WritePair(s6, s7, WritePair(s4, s5, c, stride, add), stride, add);
    }

    // Two real columns, or the products with the real and the imaginary part of one complex row of B.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T* WritePair(TVector even, TVector odd, T* c, nint stride, bool add)
    {
        if (typeof(T) != typeof(double))
            even = Lanes<T, TVector, TSimd>.Combine(even, odd);
        TSimd.Store(add ? TSimd.MultiplyAdd(TSimd.Load((double*)c), TSimd.Broadcast(1), even) : even, (double*)c);
        c += stride;
        if (typeof(T) != typeof(double))
            return c;
        TSimd.Store(add ? TSimd.MultiplyAdd(TSimd.Load((double*)c), TSimd.Broadcast(1), odd) : odd, (double*)c);
        return c + stride;
    }

    private struct Column
    {
        public TVector X, Y, Z;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TVector x, TVector y, TVector z, double entry)
        {
            var factor = TSimd.Broadcast(entry);
            X = TSimd.MultiplyAdd(x, factor, X);
            Y = TSimd.MultiplyAdd(y, factor, Y);
            Z = TSimd.MultiplyAdd(z, factor, Z);
        }
    }
}
