using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Tests.Ordering;

public class EliminationTreeTests
{
    [Fact]
    public void The_graph_is_the_symmetrised_pattern_without_the_diagonal()
    {
        var random = new Random(1);
        for (int n = 0; n < 40; n++)
        {
            var entries = Graphs.RandomEdges(n, random.Next(4 * n), random);
            var graph = Graphs.Of(n, entries);
            for (int v = 0; v < n; v++)
            {
                var expected = Enumerable.Range(0, n)
                    .Where(u => u != v && (entries.Contains((u, v)) || entries.Contains((v, u))));
                Assert.Equal(expected, graph[v].ToArray());
            }
        }
    }

    [Fact]
    public void Parents_and_counts_match_an_explicit_elimination()
    {
        var random = new Random(2);
        for (int n = 0; n < 80; n++)
        {
            var graph = Graphs.Of(n, Graphs.RandomEdges(n, random.Next(3 * n), random));
            int[] order = n % 2 == 0 ? Graphs.Shuffled(n, random) : FillReducingOrdering.Compute(graph);
            var tree = EliminationTree.Of(graph, order);

            var columns = Eliminate(graph, order);
            Assert.Equal(columns.Select(rows => rows.Count > 0 ? rows.Min() : -1), tree.Parents);
            Assert.Equal(columns.Select(rows => rows.Count + 1), tree.ColumnCounts);
            Assert.Equal(columns.Sum(rows => rows.Count + 1), tree.Entries);
            Assert.Equal(columns.Sum(rows => Math.Pow(rows.Count + 1, 2)), tree.Flops);
            Assert.Equal(DescendantsInPostorder(tree.Parents, -1), tree.Postorder);
        }
    }

    private static HashSet<int>[] Eliminate(Graph graph, int[] order)
    {
        var columns = order
            .Select((v, j) => graph[v].ToArray().Select(u => Array.IndexOf(order, u)).Where(i => i > j).ToHashSet())
            .ToArray();
        foreach (var rows in columns)
        {
            foreach (int k in rows)
                columns[k].UnionWith(rows.Where(i => i > k));
        }

        return columns;
    }

    private static IEnumerable<int> DescendantsInPostorder(int[] parents, int node) =>
        Enumerable.Range(0, parents.Length)
            .Where(child => parents[child] == node)
            .SelectMany(child => DescendantsInPostorder(parents, child).Append(child));
}
