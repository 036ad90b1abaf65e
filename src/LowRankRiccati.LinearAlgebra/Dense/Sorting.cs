namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>Puts eigenvalues or singular values in order, and their vectors with them.</summary>
internal static class Sorting
{
    /// <summary>Sorts the values ascending, and returns where each came from.</summary>
    public static int[] Sort(double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, order);
        return order;
    }

    public static Block<double> SelectColumns(this ReadOnlyBlock<double> a, int[] columns)
    {
        var selected = Block<double>.Uninitialized(a.RowCount, columns.Length);
        for (int j = 0; j < columns.Length; j++)
            a.Column(columns[j]).CopyTo(selected.Column(j));
        return selected;
    }
}
