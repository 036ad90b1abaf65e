using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// Improves a vertex separator by moves in the manner of Fiduccia and Mattheyses. A pass pushes separator vertices to
/// one side, which pulls their neighbours on the other side into the separator, and keeps the best state that it met.
/// </summary>
internal sealed class SeparatorRefiner(int capacity)
{
    private const int MostPasses = 12;

    // How many moves a pass makes beyond its best state before it gives up.
    private const long PatiencePerMember = 6;
    private const long MostPatience = 128;

    // The separator at the start of a pass, then the vertices pulled into it; and those pushed out of it.
    private readonly int[] members = new int[capacity];
    private readonly int[] pushed = new int[capacity];
    private readonly GainQueue queue = new();
    private readonly int[] sideWeights = new int[3];
    private int memberCount;

    public int SeparatorWeight => sideWeights[(int)Side.Separator];

    /// <summary>Refines the sides of a domain and returns their <see cref="Cut.Cost"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Refine(WeightedGraph graph, ReadOnlySpan<int> domain)
    {
        var (sides, weights) = (graph.Sides, graph.Weights);
        int total = 0, right = 0, separator = 0, count = 0;
        foreach (int v in domain)
        {
            total += weights[v];
            right += weights[v] * (sides[v] == Side.Right ? 1 : 0);
            if (sides[v] == Side.Separator)
            {
                members[count++] = v;
                separator += weights[v];
            }
        }

        int left = total - right - separator;
        (sideWeights[0], sideWeights[1], sideWeights[2], memberCount) = (left, right, separator, count);
        var target = left < right ? Side.Left : Side.Right;
        for (int pass = 0; pass < MostPasses && (Push(graph, target) || pass == 0); pass++)
            target = 1 - target;
        return Cut.Cost(sideWeights[0], sideWeights[1], sideWeights[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Push(WeightedGraph graph, Side target)
    {
        var (edges, sides, weights, gains) = (graph.Graph, graph.Sides, graph.Weights, graph.Scratch);
        var source = 1 - target;
        int grown = sideWeights[(int)target], shrunk = sideWeights[(int)source], separator = SeparatorWeight;
        int count = memberCount, rated = 0, moves = 0, bestMoves = 0, bestCount = count;
        int patience = (int)Math.Min(PatiencePerMember * count, MostPatience);
        double best = Cut.Cost(grown, shrunk, separator);
        queue.Clear();
        while (moves - bestMoves < patience)
        {
            // A gain is what the separator loses by the move. Within a pass, gains only rise.
            for (; rated < count; rated++)
            {
                int member = members[rated], gain = weights[member];
                foreach (int u in edges[member])
                    gain -= weights[u] * (sides[u] == source ? 1 : 0);
                queue.Add(member, gains[member] = gain);
            }

            int v = queue.Take();
            if (v < 0)
                break;
            if (sides[v] != Side.Separator)
                continue;

            sides[pushed[moves++] = v] = target;
            grown += weights[v];
            separator -= gains[v];
            shrunk -= weights[v] - gains[v];
            foreach (int u in edges[v])
            {
                if (sides[u] != source)
                    continue;
                foreach (int w in edges[u])
                {
                    if (sides[w] == Side.Separator)
                        queue.Add(w, gains[w] += weights[u]);
                }

                members[count++] = u;
            }

            for (int i = rated; i < count; i++)
                sides[members[i]] = Side.Separator;

            double cost = Cut.Cost(grown, shrunk, separator);
            if (cost < best)
            {
                (best, bestMoves, bestCount) = (cost, moves, count);
                (sideWeights[(int)target], sideWeights[(int)source], sideWeights[2]) = (grown, shrunk, separator);
            }
        }

        // Back to the best state.
        for (int i = bestMoves; i < moves; i++)
            sides[pushed[i]] = Side.Separator;
        for (int i = bestCount; i < count; i++)
            sides[members[i]] = source;
        memberCount = 0;
        for (int i = 0; i < bestCount; i++)
        {
            if (sides[members[i]] == Side.Separator)
                members[memberCount++] = members[i];
        }

        return bestMoves > 0;
    }
}
