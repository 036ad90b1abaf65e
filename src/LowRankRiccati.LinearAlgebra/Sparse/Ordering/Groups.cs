using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>Disjoint groups of vertices, each of which is to be merged into one.</summary>
internal sealed class Groups
{
    private readonly int[] starts;
    private readonly int[] members;

    private Groups(int vertexCount) => (starts, members) = (new int[vertexCount + 1], new int[vertexCount]);

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int group]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(members, starts[group], starts[group + 1] - starts[group]);
    }

    /// <summary>Pairs each vertex of a domain with the free neighbour to which it is tied most strongly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Groups HeavyEdges(WeightedGraph graph, ReadOnlySpan<int> domain)
    {
        int[] starts = graph.Graph.Starts, neighbours = graph.Graph.Neighbours, weights = graph.Weights;
        int[] taken = graph.Scratch;
        int[]? arcWeights = graph.ArcWeights;
        var sides = graph.Sides;
        foreach (int v in domain)
            taken[v] = 0;

        var pairs = new Groups(domain.Length);
        int count = 0;
        foreach (int v in domain)
        {
            if (taken[v] != 0)
                continue;
            (int mate, long mateTie, long mateWeight) = (-1, 0, 1);
            for (int p = starts[v], end = starts[v + 1]; p < end; p++)
            {
                int u = neighbours[p], tie = arcWeights is null ? 1 : arcWeights[p];
                if (sides[u] != Side.Removed && taken[u] == 0 && tie * mateWeight > mateTie * weights[u])
                    (mate, mateTie, mateWeight) = (u, tie, weights[u]);
            }

            taken[pairs.members[count++] = v] = 1;
            if (mate >= 0)
                taken[pairs.members[count++] = mate] = 1;
            pairs.starts[++pairs.Count] = count;
        }

        return pairs;
    }

    /// <summary>Groups adjacent vertices whose other neighbours are the same, such as the unknowns of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Groups Twins(Graph graph)
    {
        // A clash of hashes merges two neighbours that are no twins, which costs a little fill and nothing else.
        long[] hashes = new long[graph.VertexCount];
        for (int v = 0; v < hashes.Length; v++)
        {
            long hash = Scramble(v);
            foreach (int u in graph[v])
                hash += Scramble(u);
            hashes[v] = hash;
        }

        var twins = new Groups(hashes.Length);
        bool[] taken = new bool[hashes.Length];
        for (int v = 0, count = 0; v < hashes.Length; v++)
        {
            if (taken[v])
                continue;
            taken[twins.members[count++] = v] = true;
            foreach (int u in graph[v])
            {
                if (hashes[u] == hashes[v] && !taken[u])
                    taken[twins.members[count++] = u] = true;
            }

            twins.starts[++twins.Count] = count;
        }

        return twins;
    }

    /// <summary>The members of the groups, one group after another in the given order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Expand(int[] order)
    {
        int[] expanded = new int[members.Length];
        int count = 0;
        foreach (int group in order)
        {
            foreach (int v in this[group])
                expanded[count++] = v;
        }

        return expanded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Scramble(int vertex)
    {
        long bits = (vertex + 1L) * 0x2545F4914F6CDD1D;
        return bits ^ (bits >>> 29);
    }
}
