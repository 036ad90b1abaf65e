using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>A square sparse matrix with its transpose, so that both products run at full speed.</summary>
internal sealed class SparseOperator
{
    public SparseOperator(CompressedColumns matrix)
    {
        (Matrix, Transpose) = (matrix, matrix.Transpose());
        if (SymmetrizedWithinRounding() is { } symmetric)
            Matrix = Transpose = symmetric;
    }

    public CompressedColumns Matrix { get; }

    public CompressedColumns Transpose { get; }

    public bool IsSymmetric => ReferenceEquals(Matrix, Transpose);

    /// <summary>Whether dominance shows it to be symmetric and positive definite. False means unknown.</summary>
    public bool IsProvenDefinite => IsSymmetric && Dominance.Proves(this, sign: 1);

    public double this[int row, int column]
    {
        get
        {
            // The library's search is generic, so it would run unoptimised for most of a first solve.
            var (_, starts, rows, values) = Matrix;
            int p = starts[column], end = starts[column + 1];
            for (int beyond = end; p < beyond;)
            {
                int middle = (p + beyond) >>> 1;
                (p, beyond) = rows[middle] < row ? (middle + 1, beyond) : (p, middle);
            }

            return p < end && rows[p] == row ? values[p] : 0;
        }
    }

    public void Multiply(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        (transposed ? Matrix : Transpose).MultiplyTransposed(x, y);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Diagonal()
    {
        var diagonal = new double[Matrix.ColumnCount];
        for (int j = 0; j < diagonal.Length; j++)
        {
            for (int p = Matrix.ColumnStarts[j]; p < Matrix.ColumnStarts[j + 1]; p++)
                diagonal[j] += Matrix.RowIndices[p] == j ? Matrix.Values[p] : 0;
        }

        return diagonal;
    }

    // Assembly sums in different orders above and below the diagonal, so symmetric problems differ in the last bits.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CompressedColumns? SymmetrizedWithinRounding()
    {
        var (plain, mirrored) = CompressedColumns.OnCommonPattern(Matrix, Transpose);
        if (plain.Values.AsSpan().SequenceEqual(mirrored.Values))
            return plain;

        double[] diagonal = Diagonal(), mean = GC.AllocateUninitializedArray<double>(plain.EntryCount);
        for (int j = 0; j < plain.ColumnCount; j++)
        {
            for (int p = plain.ColumnStarts[j]; p < plain.ColumnStarts[j + 1]; p++)
            {
                mean[p] = (0.5 * plain.Values[p]) + (0.5 * mirrored.Values[p]);
                double size =
                    Math.Abs(mean[p]) + Math.Min(Math.Abs(diagonal[j]), Math.Abs(diagonal[plain.RowIndices[p]]));
                if (Math.Abs(plain.Values[p] - mean[p]) > 2 * Scalar.Epsilon * size)
                    return null;
            }
        }

        return plain with { Values = mean };
    }
}
