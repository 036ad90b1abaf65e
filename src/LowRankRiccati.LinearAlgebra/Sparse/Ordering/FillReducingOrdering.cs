using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>Chooses the order in which a sparse factorisation eliminates its unknowns.</summary>
internal static class FillReducingOrdering
{
    /// <summary>The vertices in the order of their elimination: new to old.</summary>
    public static int[] Compute(Graph graph) => MinimumDegree(graph);

    public static int[] MinimumDegree(Graph graph)
    {
        int n = graph.VertexCount;
        if (graph.ArcCount == 0)
            return [.. Enumerable.Range(0, n)];
        var pattern = new SymbolicColumnStorage(n, n, graph.Starts, graph.Neighbours[..graph.ArcCount], true);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..n];
    }
}
