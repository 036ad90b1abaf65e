using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>The matrix S = a A + e E on an analysed pattern. Its entries are formed when they are needed.</summary>
internal sealed class ShiftedMatrix<T>(SparseAnalysis analysis, T a, double[] aValues, T e, double[] eValues)
    where T : unmanaged, INumberBase<T>
{
    public SparseAnalysis Analysis => analysis;

    public int Order => analysis.Pattern.ColumnCount;

    /// <summary>The entry at this place of the pattern.</summary>
    public T this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Scalar.From<T>(
            (Scalar.Real(a) * aValues[place]) + (Scalar.Real(e) * eValues[place]),
            Scalar.IsComplex<T>()
                ? (Scalar.Imaginary(a) * aValues[place]) + (Scalar.Imaginary(e) * eValues[place])
                : 0);
    }

    /// <summary>Announces that the entry at this place will soon be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int place)
    {
        Prefetch.Entry(aValues, place);
        Prefetch.Entry(eValues, place);
    }

    /// <summary>An entry of S' x, and of |S'| |x|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ColumnTimes(int column, T[] x, out double size)
    {
        int[] starts = analysis.Pattern.ColumnStarts, rows = analysis.Pattern.RowIndices;
        T sum = default;
        size = 0;
        for (int p = starts[column], end = starts[column + 1]; p < end; p++)
        {
            T term = this[p] * x[rows[p]];
            sum += term;
            size += Scalar.Size(term);
        }

        return sum;
    }

    /// <summary>y -= S x and sizes += |S| weights, or the same with the transpose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(ReadOnlySpan<T> x, Span<T> y, double[] weights, double[] sizes, bool transposed)
    {
        int[] starts = analysis.Pattern.ColumnStarts, rows = analysis.Pattern.RowIndices;
        for (int j = 0; j < x.Length; j++)
        {
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                var (row, column) = transposed ? (j, rows[p]) : (rows[p], j);
                T entry = this[p];
                y[row] -= entry * x[column];
                sizes[row] += Scalar.Size(entry) * weights[column];
            }
        }
    }
}
