using System.Numerics;
using System.Runtime.CompilerServices;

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
            Scalar.IsComplex<T>() ? (Scalar.Imaginary(a) * aValues[place]) + (Scalar.Imaginary(e) * eValues[place]) : 0);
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
