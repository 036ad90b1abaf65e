using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>The part of a block's storage that holds a triangular matrix. The other part is never read.</summary>
internal enum Triangle
{
    Lower,
    Upper,
}

/// <summary>Triangular solves in place, halved recursively so that nearly all the work is matrix products.</summary>
internal static class Triangular
{
    private const int LeafOrder = 12;
    private const int LeafSystems = 128;

    /// <summary>X = T^-1 X.</summary>
    public static void SolveLeft<T>(Operand<T> t, Triangle triangle, Block<T> x, bool unitDiagonal = false)
        where T : unmanaged, INumberBase<T>
    {
        int n = x.RowCount;
        t.Block.RequireShape(n, n);
        if (x.IsEmpty)
            return;
        bool forward = triangle == Triangle.Lower != t.IsTransposed;
        if (n <= LeafOrder)
        {
            SubstituteInColumns(t with { IsTransposed = !t.IsTransposed }, forward, unitDiagonal, x);
            return;
        }

        var (first, second) = Halves(n, forward);
        SolveLeft(t[first, first], triangle, x[first, ..], unitDiagonal);
        x[second, ..].AddProduct(-T.One, t[second, first], x[first, ..]);
        SolveLeft(t[second, second], triangle, x[second, ..], unitDiagonal);
    }

    /// <summary>X = X T^-1.</summary>
    public static void SolveRight<T>(Operand<T> t, Triangle triangle, Block<T> x, bool unitDiagonal = false)
        where T : unmanaged, INumberBase<T>
    {
        int n = x.ColumnCount;
        t.Block.RequireShape(n, n);
        if (x.IsEmpty)
            return;
        bool forward = triangle == Triangle.Upper != t.IsTransposed;
        if (n <= LeafOrder)
        {
            for (int i = 0; i < x.RowCount; i += 2 * LeafSystems)
            {
                int rows = Math.Min(2 * LeafSystems, x.RowCount - i);
                Substitute(t, forward, unitDiagonal, x.Storage.AsSpan(x.Offset + i), rows, x.Stride);
            }

            return;
        }

        var (first, second) = Halves(n, forward);
        SolveRight(t[first, first], triangle, x.Columns(first), unitDiagonal);
        x.Columns(second).AddProduct(-T.One, x.Columns(first), t[first, second]);
        SolveRight(t[second, second], triangle, x.Columns(second), unitDiagonal);
    }

    /// <summary>About half of an order above 8, in whole SIMD registers.</summary>
    public static int Half(int order) => (order + 8) / 16 * 8;

    private static (Range First, Range Second) Halves(int order, bool forward) =>
        forward ? (..Half(order), Half(order)..) : (Half(order).., ..Half(order));

    // X' = X' T^-1 on transposed tiles, so that SIMD runs across the right-hand sides.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubstituteInColumns<T>(Operand<T> t, bool forward, bool unitDiagonal, Block<T> x)
        where T : unmanaged, INumberBase<T>
    {
        Span<T> tile = stackalloc T[x.RowCount * Math.Min(LeafSystems, x.ColumnCount)];
        for (int first = 0; first < x.ColumnCount; first += LeafSystems)
        {
            int count = Math.Min(LeafSystems, x.ColumnCount - first);
            for (int j = 0; j < count; j++)
            {
                var column = x.Column(first + j);
                for (int i = 0; i < column.Length; i++)
                    tile[j + (i * count)] = column[i];
            }

            Substitute(t, forward, unitDiagonal, tile, count, count);
            for (int j = 0; j < count; j++)
            {
                var column = x.Column(first + j);
                for (int i = 0; i < column.Length; i++)
                    column[i] = tile[j + (i * count)];
            }
        }
    }

    // X = X T^-1, one column at a time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute<T>(Operand<T> t, bool forward, bool unitDiagonal, Span<T> x, int rows, int stride)
        where T : unmanaged, INumberBase<T>
    {
        int n = t.RowCount;
        var (start, step) = forward ? (0, 1) : (n - 1, -1);
        for (int j = start; j >= 0 && j < n; j += step)
        {
            var column = x.Slice(j * stride, rows);
            for (int k = start; k != j; k += step)
                Vectors.AddScaled(-(t.IsTransposed ? t.Block[j, k] : t.Block[k, j]), x.Slice(k * stride, rows), column);
            if (!unitDiagonal)
                Vectors.Scale(T.One / t.Block[j, j], column);
        }
    }
}
