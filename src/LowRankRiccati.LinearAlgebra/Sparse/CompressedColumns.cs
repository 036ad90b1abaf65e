using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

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

    /// <summary>The same arrays, as CSparse holds them.</summary>
    public CSparse.Double.SparseMatrix AsCSparse() => new(RowCount, ColumnCount, Values, RowIndices, ColumnStarts);

    /// <summary>The transpose. Its row indices ascend even if those of this matrix do not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CompressedColumns Transpose()
    {
        var starts = new int[RowCount + 1];
        foreach (int row in RowIndices.AsSpan(0, EntryCount))
            starts[row + 1]++;
        for (int i = 0; i < RowCount; i++)
            starts[i + 1] += starts[i];

        int[] next = starts[..^1], indices = LargeArray.Uninitialized<int>(EntryCount);
        double[] values = LargeArray.Uninitialized<double>(EntryCount);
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
    public static (CompressedColumns, CompressedColumns) OnCommonPattern(CompressedColumns a, CompressedColumns b)
    {
        var aSpread = a.HasPatternOf(b) ? a : a.Union(b);
        return (aSpread, aSpread with { Values = b.ValuesOn(aSpread) });
    }

    // This matrix with explicit zeros where only the other has entries.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CompressedColumns Union(CompressedColumns other)
    {
        var starts = new int[ColumnCount + 1];
        for (int j = 0; j < ColumnCount; j++)
            starts[j + 1] = starts[j] + Merge(RowsOf(j), other.RowsOf(j), []);
        if (starts[^1] == EntryCount)
            return this;

        var union = this with { ColumnStarts = starts, RowIndices = LargeArray.Uninitialized<int>(starts[^1]) };
        for (int j = 0; j < ColumnCount; j++)
            Merge(RowsOf(j), other.RowsOf(j), union.RowIndices.AsSpan(starts[j]..starts[j + 1]));
        return union with { Values = ValuesOn(union) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ValuesOn(CompressedColumns larger)
    {
        if (larger.EntryCount == EntryCount)
            return Values;

        var values = LargeArray.Zeros<double>(larger.EntryCount);
        for (int j = 0; j < ColumnCount; j++)
        {
            for (int p = ColumnStarts[j], slot = larger.ColumnStarts[j]; p < ColumnStarts[j + 1]; slot++)
                values[slot] = larger.RowIndices[slot] == RowIndices[p] ? Values[p++] : 0;
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> RowsOf(int column) => RowIndices.AsSpan(ColumnStarts[column]..ColumnStarts[column + 1]);

    // Counts the distinct rows, and lists them too if there is room.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Merge(ReadOnlySpan<int> a, ReadOnlySpan<int> b, Span<int> merged)
    {
        int count = 0;
        for (int p = 0, q = 0; p < a.Length || q < b.Length; count++)
        {
            int row = Math.Min(p < a.Length ? a[p] : int.MaxValue, q < b.Length ? b[q] : int.MaxValue);
            p += p < a.Length && a[p] == row ? 1 : 0;
            q += q < b.Length && b[q] == row ? 1 : 0;
            if (count < merged.Length)
                merged[count] = row;
        }

        return count;
    }
}
