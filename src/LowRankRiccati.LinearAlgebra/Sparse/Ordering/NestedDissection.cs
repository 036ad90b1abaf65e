using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// Orders the two sides of a small separator first, each in the same way, and the separator last (George, "Nested
/// dissection of a regular finite element mesh", 1973). An instance is one thread's workspace; what happens to a domain
/// never depends on the thread that takes it.
/// </summary>
internal sealed class NestedDissection
{
    // Any split that is not lopsided shrinks its domain by a fixed share, so the depth is logarithmic.
    private const int MostLopsidedSplits = 24;
    private const int SmallestParallelSide = 1000;

    private readonly WeightedGraph graph;
    private readonly LevelSets levels;
    private readonly int[] order;
    private readonly int[] buffer;
    private readonly Bisector bisector;
    private readonly LeafOrdering leaves;

    private NestedDissection(WeightedGraph graph, LevelSets levels, int[] order, int largestDomain)
    {
        (this.graph, this.levels, this.order) = (graph, levels, order);
        buffer = new int[largestDomain];
        bisector = new Bisector(order.Length);
        leaves = new LeafOrdering(graph.Graph);
    }

    /// <summary>The vertices in the order of their elimination: new to old.</summary>
    /// <param name="graph">The graph to order.</param>
    /// <param name="separatorCubes">
    /// The sum of the separators' cubed sizes, a rough measure of the flops. What could not be split counts as one.
    /// </param>
    public static int[] Compute(Graph graph, out double separatorCubes)
    {
        // Two unknowns to a node bring even a five-point stencil above this degree.
        var twins = graph.ArcCount > 8L * graph.VertexCount ? Groups.Twins(graph) : null;
        return twins?.Count < 0.8 * graph.VertexCount
            ? twins.Expand(Compute(WeightedGraph.Of(graph).Contract(twins), out separatorCubes))
            : Compute(WeightedGraph.Of(graph), out separatorCubes);
    }

    private static int[] Compute(WeightedGraph graph, out double separatorCubes)
    {
        int[] order = graph.AllVertices();
        var dissection = new NestedDissection(graph, new LevelSets(graph), order, order.Length);
        SeparateHubs(graph);
        separatorCubes = dissection.DissectSides(0, order.Length, 0, 0);
        return order;
    }

    // A dense row brings all vertices close together and so spoils the level sets: such rows are the first separator.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SeparateHubs(WeightedGraph graph)
    {
        int[] starts = graph.Graph.Starts;
        long limit = 30 + 10L * graph.Graph.ArcCount / starts.Length;
        for (int v = 0; v < graph.Sides.Length; v++)
        {
            if (starts[v + 1] - starts[v] > limit)
                graph.Sides[v] = Side.Separator;
        }
    }

    private double Dissect(int start, int length, int landmarks, int lopsidedSplits)
    {
        var domain = new Span<int>(order, start, length);
        if (length <= LeafOrdering.Largest)
        {
            leaves.Reorder(domain);
            return 0;
        }

        if (lopsidedSplits > MostLopsidedSplits)
            return Math.Pow(length, 3);
        if (landmarks == 0)
            landmarks = levels.Survey(domain, buffer);
        if (landmarks > 0)
            bisector.Bisect(graph, domain, levels, landmarks);
        return DissectSides(start, length, landmarks, lopsidedSplits);
    }

    private double DissectSides(int start, int length, int landmarks, int lopsidedSplits)
    {
        double cubes = Math.Pow(Split(new Span<int>(order, start, length), out int left, out int right), 3);

        // The distances no longer describe this domain, or never did: measure them afresh.
        if (Cut.IsLopsided(left, right, length - left - right))
            (landmarks, lopsidedSplits) = (0, lopsidedSplits + 1);

        int threads = Parallelism.Threads;
        if (threads > 1 && Math.Min(left, right) >= SmallestParallelSide)
            return cubes + DissectInParallel(start, left, right, landmarks, lopsidedSplits, threads);
        return cubes + (Dissect(start, left, landmarks, lopsidedSplits)
            + Dissect(start + left, right, landmarks, lopsidedSplits));
    }

    private double DissectInParallel(int start, int left, int right, int landmarks, int lopsidedSplits, int threads)
    {
        int leftThreads = Math.Clamp((int)Math.Round((double)threads * left / (left + right)), 1, threads - 1);
        double leftCubes = 0, rightCubes = 0;
        Parallelism.For(2, side =>
        {
            using var share = Parallelism.Use(side == 0 ? leftThreads : threads - leftThreads);
            if (side == 0)
            {
                leftCubes = Dissect(start, left, landmarks, lopsidedSplits);
                return;
            }

            var other = new NestedDissection(graph, levels, order, right);
            rightCubes = other.Dissect(start + left, right, landmarks, lopsidedSplits);
        });
        return leftCubes + rightCubes;
    }

    // Sorts the domain by side, keeping the order within each, removes the separator and returns its weight.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split(Span<int> domain, out int leftCount, out int rightCount)
    {
        var (sides, buffer) = (graph.Sides, this.buffer);
        int left = 0, right = 0, last = domain.Length, weight = 0;
        foreach (int v in domain)
        {
            int side = (int)sides[v];
            if (side == (int)Side.Separator)
            {
                sides[buffer[--last] = v] = Side.Removed;
                weight += graph.Weights[v];
                continue;
            }

            // Written to both sides and counted on one, which spares a branch that is hard to predict.
            domain[left] = buffer[right] = v;
            left += 1 - side;
            right += side;
        }

        for (int i = left; i < domain.Length; i++)
            domain[i] = buffer[i < last ? i - left : last + domain.Length - 1 - i];
        (leftCount, rightCount) = (left, right);
        return weight;
    }
}
