namespace LowRankRiccati.LinearAlgebra.Sparse;

/// <summary>
/// A real sparse matrix in compressed columns, with ascending row indices and no duplicates. The arrays are never
/// changed, so matrices may share them.
/// </summary>
internal sealed record CompressedColumns(int RowCount, int[] ColumnStarts, int[] RowIndices, double[] Values)
{
    public int ColumnCount => ColumnStarts.Length - 1;

    public int EntryCount => ColumnStarts[^1];
}
