using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Mat;

/// <summary>A variable to write, by columns as every version stores it. A sparse one has compressed columns.</summary>
internal sealed record MatArray(string Name, int[] Shape, double[] Values, (int[] Rows, int[] Starts)? Sparse = null)
{
    /// <summary>The size of the entries and their indices.</summary>
    public long Bytes => (sizeof(double) * Values.LongLength)
        + (Sparse is var (rows, starts) ? sizeof(int) * (rows.LongLength + starts.Length) : 0);

    /// <summary>Lays out a matrix, or as a dense array the number of <paramref name="pages"/> side by side.</summary>
    public static MatArray Of(string path, string name, Matrix<double> matrix, int? pages)
    {
        int[] shape = pages switch
        {
            null => [matrix.RowCount, matrix.ColumnCount],
            > 0 and int count when matrix.ColumnCount % count == 0 =>
                [matrix.RowCount, matrix.ColumnCount / count, count],
            _ => throw new MatrixFileException(
                path, $"its {matrix.ColumnCount} columns do not make {pages} pages", $"variable {name}"),
        };
        if (pages is not null || matrix.CompressedRows() is not { } byRows)
            return new(name, shape, matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray());

        // The compressed rows of the transpose are the compressed columns that the format wants.
        int[] rows = SparseStorage.Expand(byRows.RowPointers), columns = byRows.ColumnIndices;
        var transpose = SparseStorage.FromEntries(matrix.ColumnCount, matrix.RowCount, columns, rows, byRows.Values)
            .CompressedRows()!;
        return new(name, shape, transpose.Values, (transpose.ColumnIndices, transpose.RowPointers));
    }
}
