using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// A graph that is being dissected in place. A domain is a set of vertices whose other neighbours are all
/// <see cref="Side.Removed"/>, so threads that work on different domains share these arrays without meeting.
/// </summary>
internal sealed class WeightedGraph(Graph graph, int[] weights, int[]? arcWeights)
{
    public Graph Graph { get; } = graph;

    /// <summary>How many original vertices each vertex stands for.</summary>
    public int[] Weights { get; } = weights;

    /// <summary>How many original edges each arc stands for, or null for one each.</summary>
    public int[]? ArcWeights { get; } = arcWeights;

    public Side[] Sides { get; } = new Side[weights.Length];

    /// <summary>One number per vertex, for any step to use until it returns.</summary>
    public int[] Scratch { get; } = new int[weights.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WeightedGraph Of(Graph graph)
    {
        int[] weights = new int[graph.VertexCount];
        for (int v = 0; v < weights.Length; v++)
            weights[v] = 1;
        return new WeightedGraph(graph, weights, null);
    }

    /// <summary>The domain of all vertices, in their own order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] AllVertices()
    {
        int[] vertices = new int[Weights.Length];
        for (int v = 0; v < vertices.Length; v++)
            vertices[v] = v;
        return vertices;
    }

    /// <summary>What is at stake in a separator, against the price of one sweep over its domain.</summary>
    public double FlopsPerArc(double separator, int domainSize) =>
        separator * separator * separator / (1 + (double)domainSize * Graph.ArcCount / Graph.VertexCount);

    /// <summary>The graph of a domain's groups: group g becomes vertex g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedGraph Contract(Groups groups)
    {
        int[] starts = Graph.Starts, neighbours = Graph.Neighbours, groupOf = Scratch;
        int[]? arcWeights = ArcWeights;
        var sides = Sides;
        int room = 0;
        for (int g = 0; g < groups.Count; g++)
        {
            foreach (int v in groups[g])
            {
                groupOf[v] = g;
                room += starts[v + 1] - starts[v];
            }
        }

        int[] newStarts = new int[groups.Count + 1], newWeights = new int[groups.Count], ends = new int[groups.Count];
        int[] newNeighbours = new int[room], newArcWeights = new int[room];
        int arcs = 0;
        for (int g = 0; g < groups.Count; g++)
        {
            int first = arcs;
            foreach (int v in groups[g])
            {
                newWeights[g] += Weights[v];
                for (int p = starts[v], end = starts[v + 1]; p < end; p++)
                {
                    int u = neighbours[p], h;
                    if (sides[u] == Side.Removed || (h = groupOf[u]) == g)
                        continue;

                    // ends[h] is one past the latest arc to h, which is g's if it lies beyond g's first.
                    if (ends[h] <= first)
                    {
                        newNeighbours[arcs] = h;
                        ends[h] = ++arcs;
                    }

                    newArcWeights[ends[h] - 1] += arcWeights is null ? 1 : arcWeights[p];
                }
            }

            newStarts[g + 1] = arcs;
        }

        return new WeightedGraph(new Graph(newStarts, newNeighbours), newWeights, newArcWeights);
    }
}
