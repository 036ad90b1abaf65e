using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Tests.Ordering;

internal static class Graphs
{
    public static CompressedColumns Matrix(int n, IEnumerable<(int Row, int Column)> entries)
    {
        var sorted = entries.Distinct().OrderBy(entry => (entry.Column, entry.Row)).ToArray();
        int[] starts = new int[n + 1];
        foreach (var entry in sorted)
            starts[entry.Column + 1]++;
        for (int j = 0; j < n; j++)
            starts[j + 1] += starts[j];
        return new CompressedColumns(n, starts, [.. sorted.Select(entry => entry.Row)], new double[sorted.Length]);
    }

    public static Graph Of(int n, IEnumerable<(int, int)> edges) => Graph.Of(Matrix(n, edges));

    public static (int, int)[] RandomEdges(int n, int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(_ => (random.Next(n), random.Next(n)))];

    public static int[] Shuffled(int n, Random random)
    {
        int[] order = [.. Enumerable.Range(0, n)];
        random.Shuffle(order);
        return order;
    }
}
