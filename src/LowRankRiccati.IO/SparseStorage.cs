using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace LowRankRiccati.IO;

/// <summary>Moves entries into and out of Math.NET's storage in linear time.</summary>
internal static class SparseStorage
{
    /// <summary>The compressed rows of a sparse or diagonal matrix; null for a dense one.</summary>
    public static SparseCompressedRowMatrixStorage<double>? CompressedRows(this Matrix<double> matrix) =>
        matrix.Storage.IsDense ? null
        : (SparseCompressedRowMatrixStorage<double>)(matrix as SparseMatrix ?? SparseMatrix.OfMatrix(matrix)).Storage;

    /// <summary>Expands the starts of compressed rows (or columns) into the row (or column) of each entry.</summary>
    public static int[] Expand(ReadOnlySpan<int> starts)
    {
        var owners = new int[starts[^1]];
        for (int i = 0; i + 1 < starts.Length; i++)
            owners.AsSpan(starts[i]..starts[i + 1]).Fill(i);
        return owners;
    }

    /// <summary>
    /// Builds a sparse matrix from entries in any order; duplicates add. A nonzero <paramref name="mirror"/> also
    /// puts that multiple of each off-diagonal entry in the transposed place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix<double> FromEntries(
        int rowCount, int columnCount, int[] rows, int[] columns, double[] values, int mirror = 0)
    {
        var matrix = new SparseMatrix(rowCount, columnCount);
        var storage = matrix.CompressedRows()!;
        int[] starts = storage.RowPointers;
        for (int k = 0; k < columns.Length; k++)
        {
            starts[rows[k]]++;
            if (mirror != 0 && rows[k] != columns[k])
                starts[columns[k]]++;
        }

        // Each row's pointer begins at its end and moves back to its start as the row fills.
        for (int i = 0; i < rowCount; i++)
            starts[i + 1] += starts[i];
        int[] indices = storage.ColumnIndices = GC.AllocateUninitializedArray<int>(starts[^1]);
        double[] entries = storage.Values = GC.AllocateUninitializedArray<double>(starts[^1]);
        for (int k = columns.Length - 1; k >= 0; k--)
        {
            int slot = --starts[rows[k]];
            (indices[slot], entries[slot]) = (columns[k], values[k]);
            if (mirror != 0 && rows[k] != columns[k])
            {
                slot = --starts[columns[k]];
                (indices[slot], entries[slot]) = (rows[k], mirror * values[k]);
            }
        }

        SortAndMerge(starts, indices, entries);
        Array.Resize(ref storage.ColumnIndices, starts[^1]);
        Array.Resize(ref storage.Values, starts[^1]);
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortAndMerge(int[] starts, int[] indices, double[] values)
    {
        int kept = 0;
        for (int i = 0; i + 1 < starts.Length; i++)
        {
            int start = starts[i], end = starts[i + 1], ordered = start + 1;
            while (ordered < end && indices[ordered - 1] <= indices[ordered])
                ordered++;
            if (ordered < end)
                Array.Sort(indices, values, start, end - start);

            starts[i] = kept;
            for (int p = start; p < end; p++)
            {
                if (p > start && indices[p] == indices[kept - 1])
                    values[kept - 1] += values[p];
                else
                    (indices[kept], values[kept++]) = (indices[p], values[p]);
            }
        }

        starts[^1] = kept;
    }
}
