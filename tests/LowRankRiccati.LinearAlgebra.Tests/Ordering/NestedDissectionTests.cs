using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Tests.Ordering;

public class NestedDissectionTests
{
    private static readonly Dictionary<string, Func<Graph>> Shapes = new()
    {
        ["empty"] = () => Graphs.Of(0, []),
        ["one vertex"] = () => Graphs.Of(1, [(0, 0)]),
        ["no edges"] = () => Graphs.Of(5000, []),
        ["path"] = () => Graphs.Renumbered(50_000, Graphs.Path(50_000)),
        ["star"] = () => Graphs.Of(5000, Graphs.AllPairs(1, 5000)),
        ["clique"] = () => Graphs.Of(200, Graphs.AllPairs(200, 200)),
        ["nearly a clique"] = () => Graphs.Of(200, Graphs.AllPairs(200, 200).Where(e => e.Item1 + e.Item2 != 199)),
        ["bipartite"] = () => Graphs.Of(300, Graphs.AllPairs(150, 150).Select(e => (e.Item1, e.Item2 + 150))),
        ["binary tree"] = () => Graphs.Of(20_000, Enumerable.Range(1, 19_999).Select(v => (v, (v - 1) / 2))),
        ["sparse random"] = () => Graphs.Of(9000, Graphs.RandomEdges(9000, 5000, new Random(3))),
        ["random"] = () => Graphs.Of(4000, Graphs.RandomEdges(4000, 8000, new Random(4))),
        ["27-point"] = () => Graphs.Renumbered(4096, Graphs.Grid(16, 16, 16, diagonals: true)),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Any_graph_gets_one_permutation_whatever_the_thread_count(string shape)
    {
        var graph = Shapes[shape]();
        int[] order = Dissect(graph, threads: 1);

        Assert.Equal(Enumerable.Range(0, graph.VertexCount), order.Order());
        Assert.Equal(order, Dissect(graph, threads: 2));
        Assert.Equal(order, Dissect(graph, threads: 7));
        Assert.Equal(order.Order(), FillReducingOrdering.Compute(graph).Order());
    }

    [Fact]
    public void A_bisection_leaves_no_edge_between_its_sides()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 100; trial++)
        {
            int n = random.Next(2, 1500);
            var graph = WeightedGraph.Of(Graphs.Of(n, Graphs.RandomEdges(n, random.Next(4 * n), random)));
            var levels = new LevelSets(graph);
            if (levels.Survey(graph.AllVertices(), new int[n]) is > 0 and int landmarks)
                new Bisector(n).Bisect(graph, graph.AllVertices(), levels, landmarks);

            foreach (int v in graph.AllVertices().Where(v => graph.Sides[v] == Side.Left))
                Assert.DoesNotContain(Side.Right, graph.Graph[v].ToArray().Select(u => graph.Sides[u]));
        }
    }

    [Fact]
    public void Refinement_finds_the_waist_of_an_hourglass()
    {
        // Two 10 by 10 grids, joined through vertex 200; the first guess is a row of the first grid.
        var grid = Graphs.Grid(10, 10, 1).ToArray();
        var graph = WeightedGraph.Of(
            Graphs.Of(201, [.. grid, .. grid.Select(e => (e.Item1 + 100, e.Item2 + 100)), (95, 200), (200, 105)]));
        for (int v = 70; v <= 200; v++)
            graph.Sides[v] = v < 80 ? Side.Separator : Side.Right;

        new SeparatorRefiner(201).Refine(graph, graph.AllVertices());

        Assert.Equal([200], graph.AllVertices().Where(v => graph.Sides[v] == Side.Separator));
    }

    [Fact]
    public void A_small_tree_is_eliminated_without_fill()
    {
        var random = new Random(6);
        for (int n = 1; n <= LeafOrdering.Largest; n++)
        {
            var tree = Graphs.Renumbered(n, Enumerable.Range(1, n - 1).Select(v => (v, random.Next(v))));
            Assert.Equal(2 * n - 1, EliminationTree.Of(tree, Dissect(tree)).Entries);
        }
    }

    [Theory]
    [InlineData("path")]
    [InlineData("star")]
    [InlineData("binary tree")]
    [InlineData("sparse random")]
    [InlineData("random")]
    public void Graphs_that_are_no_meshes_get_under_twice_the_entries_of_minimum_degree(string shape)
    {
        var graph = Shapes[shape]();
        long reference = EliminationTree.Of(graph, FillReducingOrdering.MinimumDegree(graph)).Entries;
        Assert.InRange(EliminationTree.Of(graph, Dissect(graph)).Entries, 0, 2 * reference);
    }

    [Theory]
    [InlineData(130, 90, 1, false)]
    [InlineData(130, 90, 1, true)]
    [InlineData(20, 17, 14, false)]
    [InlineData(20, 17, 14, true)]
    public void Meshes_in_any_numbering_need_fewer_flops_than_under_minimum_degree(int x, int y, int z, bool diagonals)
    {
        var edges = Graphs.Grid(x, y, z, diagonals).ToArray();
        foreach (var graph in new[] { Graphs.Of(x * y * z, edges), Graphs.Renumbered(x * y * z, edges) })
        {
            double limit = Flops(graph, FillReducingOrdering.MinimumDegree(graph)) * (z > 1 ? 0.6 : 1);
            Assert.InRange(Flops(graph, FillReducingOrdering.Compute(graph)), 0, limit);
        }
    }

    [Fact]
    public void Dense_rows_come_last_and_loose_vertices_do_no_harm()
    {
        const int n = 6400;
        var mesh = Graphs.Of(n, Graphs.Grid(80, 80, 1));
        var hubs = Graphs.AllPairs(2, n).Select(e => (n + e.Item1, e.Item2));
        var graph = Graphs.Of(n + 500, Graphs.Grid(80, 80, 1).Concat(hubs));

        int[] order = Dissect(graph);

        Assert.Equal([n, n + 1], order[^2..].Order());
        Assert.InRange(Flops(mesh, [.. order.Where(v => v < n)]), 0, 1.05 * Flops(mesh, Dissect(mesh)));
    }

    [Fact]
    public void The_unknowns_of_a_node_stay_together()
    {
        var nodes = Graphs.Grid(30, 30, 1).Concat(Enumerable.Range(0, 900).Select(v => (v, v)));
        var graph = Graphs.Of(
            2700,
            from link in nodes
            from pair in Graphs.AllPairs(3, 3)
            select (link.Item1 + 900 * pair.Item1, link.Item2 + 900 * pair.Item2));

        int[] order = Dissect(graph);

        Assert.Equal(Enumerable.Range(0, 2700), order.Order());
        Assert.All(order.Chunk(3), unknowns => Assert.Single(unknowns.DistinctBy(v => v % 900)));
    }

    [Fact]
    public void Minimum_degree_is_chosen_where_it_is_cheaper()
    {
        var graph = Shapes["random"]();
        int[] minimumDegree = FillReducingOrdering.MinimumDegree(graph);

        Assert.True(Flops(graph, minimumDegree) < Flops(graph, Dissect(graph)));
        Assert.Equal(minimumDegree, FillReducingOrdering.Compute(graph));
    }

    private static int[] Dissect(Graph graph, int threads = 2)
    {
        using var scope = Parallelism.Use(threads);
        return NestedDissection.Compute(graph, out _);
    }

    private static double Flops(Graph graph, int[] order) => EliminationTree.Of(graph, order).Flops;
}
