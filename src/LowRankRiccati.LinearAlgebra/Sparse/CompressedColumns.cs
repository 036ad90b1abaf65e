using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse;

/// <summary>
/// A real sparse matrix in compressed columns, with ascending row indices and no duplicates. The arrays are never
/// changed, so matrices may share them.
/// </summary>
internal sealed record CompressedColumns(int RowCount, int[] ColumnStarts, int[] RowIndices, double[] Values)
{
    public int ColumnCount => ColumnStarts.Length - 1;

    public int EntryCount => ColumnStarts[^1];

    public static CompressedColumns Identity(int order)
    {
        var ones = new double[order];
        Array.Fill(ones, 1);
        return new(order, [.. Enumerable.Range(0, order + 1)], [.. Enumerable.Range(0, order)], ones);
    }

    /// <summary>The transpose. Its row indices ascend even if those of this matrix do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CompressedColumns Transpose()
    {
        var starts = new int[RowCount + 1];
        foreach (int row in RowIndices.AsSpan(0, EntryCount))
            starts[row + 1]++;
        for (int i = 0; i < RowCount; i++)
            starts[i + 1] += starts[i];

        int[] next = starts[..^1], indices = GC.AllocateUninitializedArray<int>(EntryCount);
        double[] values = GC.AllocateUninitializedArray<double>(EntryCount);
        for (int j = 0; j < ColumnCount; j++)
        {
            for (int p = ColumnStarts[j]; p < ColumnStarts[j + 1]; p++)
            {
                int slot = next[RowIndices[p]]++;
                (indices[slot], values[slot]) = (j, Values[p]);
            }
        }

        return new(ColumnCount, starts, indices, values);
    }

    public bool HasPatternOf(CompressedColumns other) =>
        ColumnStarts.AsSpan().SequenceEqual(other.ColumnStarts) && RowIndices.AsSpan().SequenceEqual(other.RowIndices);

    /// <summary>Both matrices on the union of their patterns, sharing its index arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (CompressedColumns, CompressedColumns) OnCommonPattern(CompressedColumns a, CompressedColumns b)
    {
        if (a.HasPatternOf(b))
            return (a, a with { Values = b.Values });

        // The first pass counts, and the second fills.
        int[] starts = new int[a.ColumnCount + 1], indices = [];
        double[] aValues = [], bValues = [];
        for (int pass = 0; pass < 2; pass++)
        {
            if (pass == 1)
                (indices, aValues, bValues) = (new int[starts[^1]], new double[starts[^1]], new double[starts[^1]]);
            for (int j = 0, slot = 0; j < a.ColumnCount; starts[++j] = slot)
            {
                int p = a.ColumnStarts[j], aEnd = a.ColumnStarts[j + 1], q = b.ColumnStarts[j], bEnd = b.ColumnStarts[j + 1];
                for (; p < aEnd || q < bEnd; slot++)
                {
                    int aRow = p < aEnd ? a.RowIndices[p] : int.MaxValue, bRow = q < bEnd ? b.RowIndices[q] : int.MaxValue;
                    double aValue = aRow <= bRow ? a.Values[p++] : 0, bValue = bRow <= aRow ? b.Values[q++] : 0;
                    if (pass == 1)
                        (indices[slot], aValues[slot], bValues[slot]) = (Math.Min(aRow, bRow), aValue, bValue);
                }
            }
        }

        return (new(a.RowCount, starts, indices, aValues), new(a.RowCount, starts, indices, bValues));
    }
}
