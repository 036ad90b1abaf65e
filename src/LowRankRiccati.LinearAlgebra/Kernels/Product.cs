using System.Numerics;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Kernels;

internal enum ProductMode
{
    Set,
    Add,
    AddLower,
}

/// <summary>The dense matrix product: checks shapes, shares the work among threads and picks the kernel.</summary>
internal static class Product
{
    /// <summary>Multiply-adds below which a second thread costs more than it saves.</summary>
    private const long Grain = 1 << 21;

    /// <summary>A narrower product takes as long as one of this width, because memory limits it.</summary>
    private const int MemoryBoundWidth = 16;

    public static Block<T> Compute<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>
    {
        var (m, n, k) = (a.RowCount, b.ColumnCount, a.ColumnCount);
        c.RequireShape(m, n);
        if (b.RowCount != k)
            throw new ArgumentException($"Cannot multiply a {m} x {k} block by a {b.RowCount} x {n} block.");
        if (k == 0 && mode == ProductMode.Set)
            c.Clear();
        if (k == 0 || c.IsEmpty)
            return c;

        Cancellation.ThrowIfRequested();
        long work = (long)m * k * Math.Max(n, MemoryBoundWidth) * (Scalar.IsComplex<T>() ? 4 : 1);
        int parts = Parallelism.Parts(work, Grain);
        if (parts == 1)
            OnOneThread(factor, a, b, c, mode);
        else if (k > 16L * Math.Max(m, n))
            SplitSum(factor, a, b, c, mode, parts);
        else
            SplitResult(factor, a, b, c, mode, parts);
        return c;
    }

    internal static void OnOneThread<T, TVector, TSimd>(
        T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>
        where TVector : unmanaged
        where TSimd : struct, ISimd<TVector>
    {
        if (c.IsEmpty)
            return;
        if (c is Block<double> real && InnerProducts<TVector, TSimd>.Suit(a, b))
            InnerProducts<TVector, TSimd>.Compute(Scalar.Real(factor), Real(a.Block), Real(b.Block), real, mode);
        else
            PackedProduct<T, double, TVector, TSimd>.Compute(factor, a, b, c, mode);

        static ReadOnlyBlock<double> Real(object block) => (ReadOnlyBlock<double>)block;
    }

    private static void OnOneThread<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(float))
            InSinglePrecision(factor, a, b, c, mode);
        else if (Vector512.IsHardwareAccelerated)
            OnOneThread<T, Vector512<double>, Simd512>(factor, a, b, c, mode);
        else if (Vector256.IsHardwareAccelerated)
            OnOneThread<T, Vector256<double>, Simd256>(factor, a, b, c, mode);
        else
            OnOneThread<T, Vector128<double>, Simd128>(factor, a, b, c, mode);
    }

    private static void InSinglePrecision<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>
    {
        if (c.IsEmpty)
            return;
        if (Vector512.IsHardwareAccelerated)
            PackedProduct<T, float, Vector512<float>, SingleSimd512>.Compute(factor, a, b, c, mode);
        else if (Vector256.IsHardwareAccelerated)
            PackedProduct<T, float, Vector256<float>, SingleSimd256>.Compute(factor, a, b, c, mode);
        else
            PackedProduct<T, float, Vector128<float>, SingleSimd128>.Compute(factor, a, b, c, mode);
    }

    // A small result of a long sum: each thread sums a part, and the parts are added in a fixed order.
    private static void SplitSum<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode, int parts)
        where T : unmanaged, INumberBase<T>
    {
        var sums = new Block<T>[parts];
        Parallelism.For(parts, part =>
        {
            var terms = Parallelism.Part(a.ColumnCount, parts, part);
            sums[part] = part == 0 ? c : new Block<T>(c.RowCount, c.ColumnCount);
            OnOneThread(factor, a[.., terms], b[terms, ..], sums[part], mode);
        });
        for (int part = 1; part < parts; part++)
            c.Add(T.One, sums[part]);
    }

    private static void SplitResult<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode, int parts)
        where T : unmanaged, INumberBase<T>
    {
        var (m, n) = (c.RowCount, c.ColumnCount);
        Parallelism.For(parts, part =>
        {
            var (rows, columns) =
                mode == ProductMode.AddLower ? (EqualArea(part).., EqualArea(part)..EqualArea(part + 1))
                : m >= n ? (Parallelism.Part(m, parts, part), ..)
                : (.., Parallelism.Part(n, parts, part));
            OnOneThread(factor, a[rows, ..], b[.., columns], c[rows, columns], mode);
        });

        // The column to the left of which lies the share part / parts of the lower trapezoid.
        int EqualArea(int part)
        {
            int width = Math.Min(m, n);
            double area = width * (m - (width / 2.0)) * part / parts;
            return part == parts ? width : (int)(m - Math.Sqrt(((double)m * m) - (2 * area)));
        }
    }
}
