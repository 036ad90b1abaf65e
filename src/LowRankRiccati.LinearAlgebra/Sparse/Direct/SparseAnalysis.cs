using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;
using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>What all sparse factorisations on one pattern have in common. It may be used by several threads.</summary>
internal sealed class SparseAnalysis
{
    private static int rehearsed;

    private readonly Dictionary<long, FactorPlan> factorPlans = [];
    private readonly Dictionary<long, SolvePlan> solvePlans = [];

    /// <param name="pattern">Both triangles of a square matrix. Its values are not read.</param>
    /// <param name="symmetric">Whether every matrix that will be factorised equals its plain transpose.</param>
    public SparseAnalysis(CompressedColumns pattern, bool symmetric)
        : this(pattern, symmetric, FillReducingOrdering.Compute)
    {
    }

    private SparseAnalysis(CompressedColumns pattern, bool symmetric, Func<Graph, int[]> ordering)
    {
        if (Parallelism.Threads > 1 && Interlocked.Exchange(ref rehearsed, 1) == 0)
            ThreadPool.UnsafeQueueUserWorkItem(_ => Rehearse(), null);

        (Pattern, IsSymmetric, Diagonal) = (pattern, symmetric, FindDiagonal(pattern));
        var graph = Graph.Of(pattern);
        int[] order = ordering(graph);
        if (Array.IndexOf(Diagonal, -1) >= 0)
            order = DelayConstraints(graph, order);
        Tree = new FrontTree(pattern, symmetric, graph, EliminationTree.Of(graph, order));
    }

    /// <summary>The flops of a factorisation in real arithmetic.</summary>
    public double FactorFlops => (IsSymmetric ? 1 : 2) * Tree.Flops;

    /// <summary>The entries that a factorisation stores: those of L and D, or of L and U.</summary>
    public long FactorEntries => ((IsSymmetric ? 1 : 2) * Tree.TriangleEntries) + Pattern.ColumnCount;

    public CompressedColumns Pattern { get; }

    public bool IsSymmetric { get; }

    /// <summary>The place of each diagonal entry among the values, or -1.</summary>
    public int[] Diagonal { get; }

    public FrontTree Tree { get; }

    /// <summary>Workspace that factorisations and solves hand on to each other.</summary>
    public BufferPool Workspaces { get; } = new();

    /// <summary>Factorises a A + e E. The result keeps both arrays of values, which must not change.</summary>
    /// <exception cref="SingularMatrixException">The matrix is singular to working precision.</exception>
    public IFactorization<T> Factorize<T>(T a, double[] aValues, T e, double[] eValues)
        where T : unmanaged, INumberBase<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(aValues.Length, Pattern.EntryCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(eValues.Length, Pattern.EntryCount);
        return AccuracyMonitor<T>.Factorize(new ShiftedMatrix<T>(this, a, aValues, e, eValues));
    }

    public FactorPlan PlanFactorization(int height, int sides)
    {
        int threads = Parallelism.Threads;
        long key = ((long)threads << 16) + (height << 8) + sides;
        lock (factorPlans)
            return factorPlans.GetValueOrDefault(key) ?? (factorPlans[key] = new(Tree, threads, height, sides));
    }

    public SolvePlan PlanSolve()
    {
        int threads = Parallelism.Threads;
        lock (solvePlans)
            return solvePlans.GetValueOrDefault(threads) ?? (solvePlans[threads] = new(Tree, threads));
    }

    // Compiling the kernels takes as long as many solves, so a spare thread runs them during the first ordering.
    private static void Rehearse()
    {
        double[] values = [2, 1, 1, 2];
        var analysis = new SparseAnalysis(new(2, [0, 2, 4], [0, 1, 0, 1], values), symmetric: true, _ => [0, 1]);
        using var factor = analysis.Factorize(1.0, values, 0, values);
        factor.Solve(new Block<double>(2, 1), new Block<double>(2, 1), transposed: false);
        factor.Solve(new Block<double>(2, 8), new Block<double>(2, 8), transposed: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindDiagonal(CompressedColumns pattern)
    {
        int[] diagonal = new int[pattern.ColumnCount], starts = pattern.ColumnStarts, rows = pattern.RowIndices;
        for (int j = 0; j < diagonal.Length; j++)
        {
            int place = -1;
            for (int p = starts[j]; p < starts[j + 1]; p++)
                place = rows[p] == j ? p : place;
            diagonal[j] = place;
        }

        return diagonal;
    }

    // An unknown without a diagonal entry waits for all its neighbours that have one. Then no pivot of [A G; G' 0]
    // vanishes, if A is definite and G has full rank.
    private int[] DelayConstraints(Graph graph, int[] order)
    {
        int[] positions = EliminationTree.Invert(order);
        long[] keys = new long[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            int after = i;
            foreach (int neighbour in Diagonal[order[i]] < 0 ? graph[order[i]] : [])
                after = Diagonal[neighbour] < 0 ? after : Math.Max(after, positions[neighbour]);
            keys[i] = ((long)after << 32) + (after == i ? 0 : i + 1);
        }

        Array.Sort(keys, order);
        return order;
    }
}
