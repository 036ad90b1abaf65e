using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// The distances of the vertices from a few landmarks. Neighbours differ by at most one in each distance, so each level
/// separates the nearer vertices from the farther ones. That stays true in every subdomain, where the same distances
/// serve again without a new search.
/// </summary>
internal sealed class LevelSets
{
    private const int FewestLandmarks = 5;
    private const int MostLandmarks = 10;

    private readonly WeightedGraph graph;
    private readonly int[][] distances = new int[MostLandmarks][];

    public LevelSets(WeightedGraph graph)
    {
        this.graph = graph;
        for (int k = 0; k < distances.Length; k++)
            distances[k] = GC.AllocateUninitializedArray<int>(graph.Weights.Length);
    }

    /// <summary>
    /// Spreads landmarks over the rim of a domain, measures the distances and returns the number of landmarks. A domain
    /// that is not connected gets none: its components are dealt to the two sides instead.
    /// </summary>
    public int Survey(ReadOnlySpan<int> domain, int[] queue)
    {
        Forget(domain, graph.Scratch);
        Forget(domain, distances[0]);
        int count = MostLandmarks;
        for (int k = 0; k < count; k++)
        {
            int landmark = NextLandmark(domain, distances[Math.Max(k - 1, 0)]);
            Forget(domain, distances[k]);
            if (Search(landmark, distances[k], queue) < domain.Length)
            {
                DealComponents(domain, queue);
                return 0;
            }

            if (k == 0)
            {
                // The wider the levels, the more is at stake and the more directions there are to try.
                double width = domain.Length / (distances[0][queue[domain.Length - 1]] + 1.0);
                int wanted = Math.ILogB(graph.FlopsPerArc(width, domain.Length)) + 2;
                count = Math.Clamp(wanted, FewestLandmarks, MostLandmarks);
            }
        }

        return count;
    }

    /// <summary>The cost of the best level around a landmark. The histogram is zero before and after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BestLevel(ReadOnlySpan<int> domain, int landmark, int[] histogram, out int bestLevel)
    {
        int[] distance = distances[landmark], weights = graph.Weights;
        int lowest = int.MaxValue, highest = 0, total = 0;
        foreach (int v in domain)
        {
            int level = distance[v], weight = weights[v];
            histogram[level] += weight;
            total += weight;
            if (level < lowest)
                lowest = level;
            if (level > highest)
                highest = level;
        }

        double best = double.MaxValue;
        bestLevel = lowest;
        for (int level = lowest, nearer = 0; level <= highest; level++)
        {
            int width = histogram[level];
            double cost = Cut.Cost(nearer, total - nearer - width, width);
            if (cost < best)
                (best, bestLevel) = (cost, level);
            nearer += width;
            histogram[level] = 0;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CutAt(ReadOnlySpan<int> domain, int landmark, int level)
    {
        int[] distance = distances[landmark];
        var sides = graph.Sides;
        foreach (int v in domain)
            sides[v] = (Side)((distance[v] > level ? 1 : 0) + (distance[v] == level ? 2 : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forget(ReadOnlySpan<int> domain, int[] distance)
    {
        foreach (int v in domain)
            distance[v] = int.MaxValue;
    }

    // Breadth first. Returns how many vertices it reached, and leaves them in the queue.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int source, int[] distance, int[] queue)
    {
        var (edges, sides) = (graph.Graph, graph.Sides);
        distance[queue[0] = source] = 0;
        int tail = 1;
        for (int head = 0; head < tail; head++)
        {
            int v = queue[head], next = distance[v] + 1;
            foreach (int u in edges[v])
            {
                if (distance[u] == int.MaxValue && sides[u] != Side.Removed)
                    distance[queue[tail++] = u] = next;
            }
        }

        return tail;
    }

    // Far from the earlier landmarks and of low degree, as the corners of a mesh are.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextLandmark(ReadOnlySpan<int> domain, int[] latestDistance)
    {
        int[] starts = graph.Graph.Starts, nearest = graph.Scratch;
        (int best, double bestScore) = (domain[0], 0);
        foreach (int v in domain)
        {
            double degree = starts[v + 1] - starts[v] + 1;
            int away = nearest[v] = Math.Min(nearest[v], latestDistance[v]);
            if (away > bestScore * degree * degree)
                (best, bestScore) = (v, away / (degree * degree));
        }

        return best;
    }

    // Each component goes to the side that has fewer vertices so far, but one that outnumbers the rest stays alone.
    private void DealComponents(ReadOnlySpan<int> domain, int[] queue)
    {
        Forget(domain, graph.Scratch);
        int surplus = 0;
        foreach (int v in domain)
        {
            int reached = graph.Scratch[v] == int.MaxValue ? Search(v, graph.Scratch, queue) : 0;
            if (reached > domain.Length / 2)
            {
                foreach (int u in domain)
                    graph.Sides[u] = Side.Right;
                foreach (int u in queue.AsSpan(0, reached))
                    graph.Sides[u] = Side.Left;
                return;
            }

            for (int i = 0; i < reached; i++)
                graph.Sides[queue[i]] = surplus > 0 ? Side.Right : Side.Left;
            surplus += surplus > 0 ? -reached : reached;
        }
    }
}
