using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>Cuts sparse matrices into blocks. Stored zeros are dropped on the way.</summary>
internal static class Submatrices
{
    public static CompressedColumns Part(this CompressedColumns matrix, Range rows, Range columns) =>
        matrix.Part(Indices(rows, matrix.RowCount), Indices(columns, matrix.ColumnCount));

    /// <summary>The given rows and columns, in the given order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CompressedColumns Part(this CompressedColumns matrix, int[] rows, int[] columns)
    {
        int[] newRow = new int[matrix.RowCount], starts = new int[columns.Length + 1];
        Array.Fill(newRow, -1);
        for (int i = 0; i < rows.Length; i++)
            newRow[rows[i]] = i;

        var (indices, values, count) = (new int[matrix.EntryCount], new double[matrix.EntryCount], 0);
        for (int j = 0; j < columns.Length; starts[++j] = count)
        {
            for (int p = matrix.ColumnStarts[columns[j]]; p < matrix.ColumnStarts[columns[j] + 1]; p++)
            {
                if (newRow[matrix.RowIndices[p]] >= 0 && matrix.Values[p] != 0)
                    (indices[count], values[count++]) = (newRow[matrix.RowIndices[p]], matrix.Values[p]);
            }
        }

        // Transposing twice sorts the rows of each column.
        return new CompressedColumns(rows.Length, starts, indices, values).Transpose().Transpose();
    }

    public static bool IsZeroColumn(this CompressedColumns matrix, int j) =>
        !matrix.Values.AsSpan(matrix.ColumnStarts[j]..matrix.ColumnStarts[j + 1]).ContainsAnyExcept(0.0, -0.0);

    private static int[] Indices(Range range, int length)
    {
        var (first, count) = range.GetOffsetAndLength(length);
        return [.. Enumerable.Range(first, count)];
    }
}
