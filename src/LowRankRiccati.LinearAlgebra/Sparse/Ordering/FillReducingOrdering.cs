using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>Chooses the order in which a sparse factorisation eliminates its unknowns.</summary>
internal static class FillReducingOrdering
{
    // Below this many vertices minimum degree is as quick, and there is next to no work left to save.
    private const int SmallestDissection = 2000;

    // Work is counted in nominal nanoseconds of a run with five factorisations and fifty solves. No clock is read.
    private const double WorkPerFlop = 0.2;
    private const double WorkPerEntry = 27;
    private const double WorkPerSeparatorCube = 1.5;
    private const double MinimumDegreeWorkPerArc = 100;
    private const double MinimumDegreeStartUpWork = 1e7;

    // On a mesh, minimum degree seldom wins, and then by little: this share of the work is what to expect.
    private const double SavingOnMeshes = 0.01;

    /// <summary>
    /// The vertices in the order of their elimination, new to old: the cheaper of nested dissection and minimum degree.
    /// Both are computed only where the second may save more work than it takes.
    /// </summary>
    public static int[] Compute(Graph graph)
    {
        if (graph.VertexCount < SmallestDissection)
            return MinimumDegree(graph);

        int[] dissection = NestedDissection.Compute(graph, out double separatorCubes);
        double price = MinimumDegreeStartUpWork + MinimumDegreeWorkPerArc * graph.ArcCount;
        double atStake = WorkPerSeparatorCube * separatorCubes;
        if (atStake < price || (SavingOnMeshes * atStake < price && ResemblesMesh(graph, separatorCubes)))
            return dissection;

        int[] minimumDegree = MinimumDegree(graph);
        return Work(graph, minimumDegree) < Work(graph, dissection) ? minimumDegree : dissection;
    }

    /// <summary>The approximate minimum degree ordering, new to old.</summary>
    public static int[] MinimumDegree(Graph graph)
    {
        int n = graph.VertexCount;
        if (graph.ArcCount == 0)
            return [.. Enumerable.Range(0, n)];
        var pattern = new SymbolicColumnStorage(n, n, graph.Starts, graph.Neighbours[..graph.ArcCount], true);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..n];
    }

    private static double Work(Graph graph, int[] order)
    {
        var tree = EliminationTree.Of(graph, order);
        return WorkPerFlop * tree.Flops + WorkPerEntry * tree.Entries;
    }

    // Even degrees, more edges than a tree has, and separators no larger than those of a three-dimensional solid.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ResemblesMesh(Graph graph, double separatorCubes)
    {
        double n = graph.VertexCount, meanDegree = graph.ArcCount / n;
        int largestDegree = 0;
        for (int v = 0; v < graph.VertexCount; v++)
            largestDegree = Math.Max(largestDegree, graph[v].Length);
        return meanDegree > 3 && largestDegree < 5 * meanDegree && separatorCubes < 0.3 * meanDegree * n * n;
    }
}
