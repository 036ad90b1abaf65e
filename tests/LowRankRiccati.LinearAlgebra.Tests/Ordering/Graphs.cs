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

    public static IEnumerable<(int, int)> Path(int n) => Enumerable.Range(1, n - 1).Select(v => (v - 1, v));

    public static IEnumerable<(int, int)> AllPairs(int rows, int columns) =>
        Enumerable.Range(0, rows * columns).Select(k => (k % rows, k / rows));

    /// <summary>The edges along the axes of a box of points, and along its diagonals too if asked.</summary>
    public static IEnumerable<(int, int)> Grid(int nx, int ny, int nz, bool diagonals = false) =>
        from v in Enumerable.Range(0, nx * ny * nz)
        from step in Enumerable.Range(14, 13)
        where diagonals || step is 14 or 16 or 22
        let x = v % nx + step % 3 - 1
        let y = v / nx % ny + step / 3 % 3 - 1
        let z = v / (nx * ny) + step / 9 - 1
        where x >= 0 && x < nx && y >= 0 && y < ny && z < nz
        select (v, x + nx * (y + ny * z));

    public static Graph Renumbered(int n, IEnumerable<(int, int)> edges)
    {
        int[] labels = Shuffled(n, new Random(n));
        return Of(n, edges.Select(edge => (labels[edge.Item1], labels[edge.Item2])));
    }

    public static int[] Shuffled(int n, Random random)
    {
        int[] order = [.. Enumerable.Range(0, n)];
        random.Shuffle(order);
        return order;
    }
}
