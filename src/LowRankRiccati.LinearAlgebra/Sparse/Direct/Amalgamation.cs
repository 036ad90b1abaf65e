using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Groups the columns of an elimination tree into fronts. A child joins its parent when the zeros that this stores cost
/// less than a front of its own (Ashcraft and Grimes, "The influence of relaxed supernode partitions on the
/// multifrontal method", 1989).
/// </summary>
internal static class Amalgamation
{
    /// <summary>The fixed cost of a front, in entries of the factor.</summary>
    private const int FrontCost = 12;

    /// <summary>The fronts in postorder, and the ordering (new to old) that makes their pivots consecutive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (FrontShape[] Fronts, int[] Order) Of(EliminationTree tree)
    {
        int[] parents = tree.Parents, postorder = tree.Postorder;
        var (pivots, merged) = Merge(tree);
        int n = parents.Length, count = 0;
        int[] frontOf = new int[n], order = new int[n];
        foreach (int j in postorder)
            frontOf[j] = merged[j] ? -1 : count++;

        var fronts = new FrontShape[count];
        for (int place = n - 1, end = n; place >= 0; place--)
        {
            int j = postorder[place], parent = parents[j] < 0 ? -1 : frontOf[parents[j]];
            if (merged[j])
                frontOf[j] = parent;
            else
                fronts[frontOf[j]] = new(end, pivots[j], tree.ColumnCounts[j] - 1, parent, frontOf[j]);
            end -= merged[j] ? 0 : pivots[j];
            order[--fronts[frontOf[j]].First] = tree.Order[j];
        }

        return (fronts, order);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Pivots, bool[] Merged) Merge(EliminationTree tree)
    {
        int[] parents = tree.Parents, counts = tree.ColumnCounts;
        int n = parents.Length;

        // Lists of children, numbered from 1. The longest column comes first, being the cheapest to merge.
        int[] heads = new int[n], next = new int[n], pivots = new int[n];
        bool[] merged = new bool[n];
        for (int j = 0; j < n; j++)
        {
            pivots[j] = 1;
            for (int child = heads[j] - 1; child >= 0; child = next[child] - 1)
            {
                long border = counts[child] - 1, zeros = pivots[child] * (pivots[j] + counts[j] - 1 - border);
                merged[child] = zeros <= FrontCost + border + (border * border / 32);
                pivots[j] += merged[child] ? pivots[child] : 0;
            }

            if (parents[j] < 0)
                continue;
            int head = heads[parents[j]] - 1;
            ref int link = ref head < 0 || counts[j] >= counts[head] ? ref heads[parents[j]] : ref next[head];
            (next[j], link) = (link, j + 1);
        }

        return (pivots, merged);
    }
}
