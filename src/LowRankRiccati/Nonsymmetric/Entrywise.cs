using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>Views of a matrix entry by entry, in which a tiny entry counts as much as a large one.</summary>
internal static class Entrywise
{
    // Below this, underflow has taken digits from the products that make up an entry.
    private const double Smallest = 1e-290;

    /// <summary>The largest |error| / (|error| + |reference|) over the entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Ratio(ReadOnlyBlock<double> error, ReadOnlyBlock<double> reference)
    {
        double largest = 0;
        for (int j = 0; j < error.ColumnCount; j++)
        {
            ReadOnlySpan<double> errors = error.Column(j), references = reference.Column(j);
            for (int i = 0; i < errors.Length; i++)
            {
                double size = Math.Abs(errors[i]);
                largest = Math.Max(largest, size / (size + Math.Abs(references[i]) + Smallest));
            }
        }

        return largest;
    }

    public static double[] Diagonal(this ReadOnlyBlock<double> a) =>
        [.. Enumerable.Range(0, a.RowCount).Select(i => a[i, i])];

    public static double[] Entries(this ReadOnlyBlock<double> column) => column.Column(0).ToArray();

    public static Block<double> Column(IReadOnlyList<double> entries) =>
        Block<double>.Generate(entries.Count, 1, (i, _) => entries[i]);

    /// <summary>A + shift I.</summary>
    public static Block<double> Shifted(this ReadOnlyBlock<double> a, double shift)
    {
        var sum = a.Clone();
        for (int i = 0; i < sum.RowCount; i++)
            sum[i, i] += shift;
        return sum;
    }
}
