using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// The shape of the Cholesky factor L of a graph under an ordering. Nodes are columns of L: node j stands for the
/// vertex Order[j].
/// </summary>
internal sealed class EliminationTree
{
    private EliminationTree(Graph graph, int[] order)
    {
        Order = order;
        int[] positions = Invert(order);
        Parents = FindParents(graph, order, positions);
        Postorder = FindPostorder(Parents);
        ColumnCounts = new int[order.Length];
        (Entries, Flops) = CountColumns(graph, positions);
    }

    /// <summary>The ordering, new to old.</summary>
    public int[] Order { get; }

    /// <summary>The parent of each node, which is a later node, or -1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>The nodes with each subtree in one run, its root last. Siblings keep their order.</summary>
    public int[] Postorder { get; }

    /// <summary>The entries in each column of L, the diagonal included.</summary>
    public int[] ColumnCounts { get; }

    /// <summary>The entries of L, the diagonal included.</summary>
    public long Entries { get; }

    /// <summary>The sum of the squared column counts: the flops of Cholesky, and half those of LU.</summary>
    public double Flops { get; }

    public static EliminationTree Of(Graph graph, int[] order) => new(graph, order);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Invert(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
            inverse[permutation[i]] = i;
        return inverse;
    }

    // Liu, "The role of elimination trees in sparse factorization", 1990: j adopts the trees of its earlier neighbours.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindParents(Graph graph, int[] order, int[] positions)
    {
        int[] parents = new int[order.Length], links = new int[order.Length];
        for (int j = 0; j < order.Length; j++)
        {
            parents[j] = -1;
            links[j] = j;
            foreach (int neighbour in graph[order[j]])
            {
                int i = positions[neighbour];
                if (i < j && (i = Root(links, i)) != j)
                    parents[i] = links[i] = j;
            }
        }

        return parents;
    }

    // Parents follow their children, so subtree sizes add up in one pass and are laid out in a second, backward one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindPostorder(int[] parents)
    {
        int n = parents.Length;
        int[] descendants = new int[n], ends = new int[n + 1], postorder = new int[n];
        for (int j = 0; j < n; j++)
        {
            if (parents[j] >= 0)
                descendants[parents[j]] += descendants[j] + 1;
        }

        ends[0] = n;
        for (int j = n - 1; j >= 0; j--)
        {
            int place = ends[parents[j] + 1] - 1;
            postorder[place] = j;
            ends[j + 1] = place;
            ends[parents[j] + 1] = place - descendants[j];
        }

        return postorder;
    }

    // Gilbert, Ng and Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky
    // factorization", 1994. Row i of L is the union of the tree paths from the entries of row i of A up to i. With +1
    // at each entry, -1 where successive paths meet and -1 above i, a subtree sums to 1 if its root is in that union.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Entries, double Flops) CountColumns(Graph graph, int[] positions)
    {
        int[] counts = ColumnCounts, links = new int[counts.Length], latest = new int[counts.Length];
        for (int j = 0; j < counts.Length; j++)
            (links[j], latest[j]) = (j, -1);

        (long entries, double flops) = (0, 0);
        foreach (int j in Postorder)
        {
            int count = latest[j] < 0 ? 1 : 0;
            foreach (int neighbour in graph[Order[j]])
            {
                int i = positions[neighbour];
                if (i < j)
                    continue;
                count++;
                if (latest[i] >= 0)
                    counts[Root(links, latest[i])]--;
                latest[i] = j;
            }

            count = counts[j] += count;
            entries += count;
            flops += (double)count * count;
            if (Parents[j] >= 0)
                counts[links[j] = Parents[j]] += count - 1;
        }

        return (entries, flops);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int[] links, int node)
    {
        while (links[node] != node)
            node = links[node] = links[links[node]];
        return node;
    }
}
