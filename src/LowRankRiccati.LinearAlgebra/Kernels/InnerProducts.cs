using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>A' B for real blocks that are too narrow to repay packing, as inner products of their columns.</summary>
internal static unsafe class InnerProducts<TVector, TSimd>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    // This many rows of both blocks stay in the cache while every pair of columns is visited.
    private const int Chunk = 1024;

    public static bool Suit<T>(Operand<T> a, Operand<T> b)
        where T : unmanaged, INumberBase<T> =>
        a.IsTransposed && !b.IsTransposed && a.ColumnCount >= 64 && Math.Min(a.RowCount, b.ColumnCount) <= 32;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(
        double factor, ReadOnlyBlock<double> a, ReadOnlyBlock<double> b, Block<double> c, ProductMode mode)
    {
        if (mode == ProductMode.Set)
            c.Clear();
        var (m, n) = (c.RowCount, c.ColumnCount);
        double* sums = stackalloc double[8];
        double** columns = stackalloc double*[6];
        fixed (double* a0 = &a.Storage[a.Offset], b0 = &b.Storage[b.Offset])
        {
            for (int first = 0; first < a.RowCount; first += Chunk)
            {
                for (int i = 0; i < m; i += 4)
                {
                    for (int j = 0; j < (mode == ProductMode.AddLower ? Math.Min(n, i + 4) : n); j += 2)
                    {
                        // Past the edge the last column stands in, and its sums are not used.
                        for (int s = 0; s < 4; s++)
                            columns[s] = a0 + first + ((nint)Math.Min(i + s, m - 1) * a.Stride);
                        for (int s = 0; s < 2; s++)
                            columns[4 + s] = b0 + first + ((nint)Math.Min(j + s, n - 1) * b.Stride);
                        FourByTwo(columns, Math.Min(Chunk, a.RowCount - first), sums);
                        for (int s = 0; s < 8; s++)
                        {
                            if (i + (s % 4) < m && j + (s / 4) < n)
                                c[i + (s % 4), j + (s / 4)] += factor * sums[s];
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FourByTwo(double** columns, nint length, double* sums)
    {
        double* a0 = columns[0], a1 = columns[1], a2 = columns[2], a3 = columns[3], b0 = columns[4], b1 = columns[5];
        TVector s0 = default, s1 = default, s2 = default, s3 = default;
        TVector s4 = default, s5 = default, s6 = default, s7 = default;
        nint p = 0;
        for (; p + TSimd.Count <= length; p += TSimd.Count)
        {
            TVector x0 = TSimd.Load(a0 + p), x1 = TSimd.Load(a1 + p), x2 = TSimd.Load(a2 + p), x3 = TSimd.Load(a3 + p);
            TVector y0 = TSimd.Load(b0 + p), y1 = TSimd.Load(b1 + p);
            (s0, s1) = (TSimd.MultiplyAdd(x0, y0, s0), TSimd.MultiplyAdd(x1, y0, s1));
            (s2, s3) = (TSimd.MultiplyAdd(x2, y0, s2), TSimd.MultiplyAdd(x3, y0, s3));
            (s4, s5) = (TSimd.MultiplyAdd(x0, y1, s4), TSimd.MultiplyAdd(x1, y1, s5));
            (s6, s7) = (TSimd.MultiplyAdd(x2, y1, s6), TSimd.MultiplyAdd(x3, y1, s7));
        }

        (sums[0], sums[1], sums[2], sums[3]) = (TSimd.Sum(s0), TSimd.Sum(s1), TSimd.Sum(s2), TSimd.Sum(s3));
        (sums[4], sums[5], sums[6], sums[7]) = (TSimd.Sum(s4), TSimd.Sum(s5), TSimd.Sum(s6), TSimd.Sum(s7));
        for (; p < length; p++)
        {
            for (int s = 0; s < 8; s++)
                sums[s] += columns[s % 4][p] * columns[4 + (s / 4)][p];
        }
    }
}
