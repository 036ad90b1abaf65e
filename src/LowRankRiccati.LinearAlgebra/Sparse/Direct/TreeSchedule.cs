using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Shares an assembly tree among threads: each part is a set of whole subtrees, and the top is what lies above them
/// (Geist and Ng, "Task scheduling for parallel sparse Cholesky factorization", 1989).
/// </summary>
/// <param name="Parts">The ascending fronts of each part.</param>
/// <param name="Top">The ascending fronts that wait for the parts.</param>
internal sealed record TreeSchedule(int[][] Parts, int[] Top)
{
    private const int SplitsPerThread = 24;

    /// <summary>Work, in nanoseconds, below which a second thread costs more than it saves.</summary>
    private const double Grain = 60_000;

    /// <summary>Splits the heaviest subtree again and again, and keeps the schedule that finishes first.</summary>
    /// <param name="fronts">The tree.</param>
    /// <param name="threads">The greatest number of parts.</param>
    /// <param name="cost">The time of a front on one thread, in nanoseconds.</param>
    /// <param name="topCost">Its time when it belongs to the top.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TreeSchedule Of(
        FrontShape[] fronts, int threads, Func<FrontShape, double> cost, Func<FrontShape, double> topCost)
    {
        double[] before = new double[fronts.Length + 1];
        for (int f = 0; f < fronts.Length; f++)
            before[f + 1] = before[f] + cost(fronts[f]);
        threads = (int)Math.Clamp(before[^1] / Grain, 1, threads);

        List<int> roots = [];
        AddChildren(0, fronts.Length);
        int[] bestRoots = [], bestOwners = [];
        double best = double.PositiveInfinity, top = 0;
        for (int split = 0; split <= SplitsPerThread * (threads - 1) && roots.Count > 0 && top < best; split++)
        {
            roots.Sort((a, b) => Weight(a) == Weight(b) ? a - b : Weight(b).CompareTo(Weight(a)));
            double[] loads = new double[threads];
            int[] owners = new int[roots.Count];
            double longest = 0;
            for (int r = 0; r < owners.Length; r++)
            {
                for (int part = 1; part < threads; part++)
                    owners[r] = loads[part] < loads[owners[r]] ? part : owners[r];
                longest = Math.Max(longest, loads[owners[r]] += Weight(roots[r]));
            }

            if (top + longest < best)
                (best, bestRoots, bestOwners) = (top + longest, roots.ToArray(), owners);
            int heaviest = roots[0];
            roots.RemoveAt(0);
            top += topCost(fronts[heaviest]);
            AddChildren(fronts[heaviest].FirstDescendant, heaviest);
        }

        return Collect(fronts, threads, bestRoots, bestOwners);

        double Weight(int root) => before[root + 1] - before[fronts[root].FirstDescendant];

        void AddChildren(int first, int end)
        {
            for (int child = end - 1; child >= first; child = fronts[child].FirstDescendant - 1)
                roots.Add(child);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TreeSchedule Collect(FrontShape[] fronts, int threads, int[] roots, int[] owners)
    {
        // Group 0 is the top.
        int[] groupOf = new int[fronts.Length], sizes = new int[threads + 1];
        for (int r = 0; r < roots.Length; r++)
        {
            for (int f = fronts[roots[r]].FirstDescendant; f <= roots[r]; f++)
                groupOf[f] = owners[r] + 1;
        }

        foreach (int group in groupOf)
            sizes[group]++;
        int[][] groups = new int[threads + 1][];
        for (int group = 0; group <= threads; group++)
            groups[group] = new int[sizes[group]];
        for (int f = fronts.Length - 1; f >= 0; f--)
            groups[groupOf[f]][--sizes[groupOf[f]]] = f;
        return new(Array.FindAll(groups[1..], part => part.Length > 0), groups[0]);
    }
}
