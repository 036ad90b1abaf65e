using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>Finds a small vertex separator of a domain, with effort to match the work that is at stake.</summary>
/// <param name="capacity">The number of vertices in the whole graph.</param>
internal sealed class Bisector(int capacity)
{
    // Coarsening tends to save a tenth of the flops, which pays for it from here on.
    private const double FlopsPerArcWorthCoarsening = 150;
    private const int CoarsestSize = 100;

    private readonly SeparatorRefiner refiner = new(capacity);
    private readonly int[] histogram = new int[capacity];

    /// <summary>Sets the sides of a domain in which the distances from some landmarks are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bisect(WeightedGraph graph, ReadOnlySpan<int> domain, LevelSets levels, int landmarks)
    {
        (double best, int bestLandmark, int bestLevel) = (double.MaxValue, 0, 0);
        for (int landmark = 0; landmark < landmarks; landmark++)
        {
            double cost = levels.BestLevel(domain, landmark, histogram, out int level);
            if (cost < best)
                (best, bestLandmark, bestLevel) = (cost, landmark, level);
        }

        levels.CutAt(domain, bestLandmark, bestLevel);
        best = refiner.Refine(graph, domain);
        if (graph.FlopsPerArc(refiner.SeparatorWeight, domain.Length) < FlopsPerArcWorthCoarsening)
            return;

        var kept = CopySides(graph, domain);
        if (CutCoarsened(graph, domain) >= best)
            RestoreSides(graph, domain, kept);
    }

    // Karypis and Kumar, "A fast and high quality multilevel scheme for partitioning irregular graphs", 1998.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double CutCoarsened(WeightedGraph graph, ReadOnlySpan<int> domain)
    {
        var pairs = Groups.HeavyEdges(graph, domain);
        var coarse = graph.Contract(pairs);
        if (pairs.Count > CoarsestSize && pairs.Count < 0.8 * domain.Length)
            CutCoarsened(coarse, coarse.AllVertices());
        else
            CutCoarsest(coarse, coarse.AllVertices());

        for (int pair = 0; pair < pairs.Count; pair++)
        {
            foreach (int v in pairs[pair])
                graph.Sides[v] = coarse.Sides[pair];
        }

        return refiner.Refine(graph, domain);
    }

    // So small a graph can afford to refine the best level of every landmark.
    private void CutCoarsest(WeightedGraph graph, ReadOnlySpan<int> domain)
    {
        var levels = new LevelSets(graph);
        int landmarks = levels.Survey(domain, new int[domain.Length]);
        var (best, kept) = (double.MaxValue, CopySides(graph, domain));
        for (int landmark = 0; landmark < landmarks; landmark++)
        {
            levels.BestLevel(domain, landmark, histogram, out int level);
            levels.CutAt(domain, landmark, level);
            double cost = refiner.Refine(graph, domain);
            if (cost < best)
                (best, kept) = (cost, CopySides(graph, domain));
        }

        RestoreSides(graph, domain, kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Side[] CopySides(WeightedGraph graph, ReadOnlySpan<int> domain)
    {
        var sides = new Side[domain.Length];
        for (int i = 0; i < domain.Length; i++)
            sides[i] = graph.Sides[domain[i]];
        return sides;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void RestoreSides(WeightedGraph graph, ReadOnlySpan<int> domain, Side[] sides)
    {
        for (int i = 0; i < domain.Length; i++)
            graph.Sides[domain[i]] = sides[i];
    }
}
