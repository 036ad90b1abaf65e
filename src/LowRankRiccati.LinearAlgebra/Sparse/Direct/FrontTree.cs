using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;
using LowRankRiccati.LinearAlgebra.Sparse.Ordering;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>An entry of the matrix and its place in a front. One above the diagonal is placed transposed.</summary>
internal struct FrontEntry(int source, int row, int column, bool isUpper)
{
    public readonly int Source = source;
    public int Row = row;
    private readonly int columnAndSide = (2 * column) + (isUpper ? 1 : 0);

    public readonly int Column => columnAndSide >> 1;

    /// <summary>0 for the lower triangle, 1 for the upper.</summary>
    public readonly int Side => columnAndSide & 1;
}

/// <summary>The assembly tree of the multifrontal method, with every index that the numerical work needs.</summary>
internal sealed class FrontTree
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FrontTree(CompressedColumns pattern, bool symmetric, Graph graph, EliminationTree columns)
    {
        (Fronts, Order) = Amalgamation.Of(columns);
        Positions = EliminationTree.Invert(Order);
        int[] frontOf = new int[Order.Length];
        int rowCount = 0;
        for (int f = 0; f < Fronts.Length; f++)
        {
            ref var front = ref Fronts[f];
            (front.RowStart, front.FactorStart) = (rowCount, TriangleEntries);
            rowCount = checked(rowCount + front.Size);
            TriangleEntries += front.Entries;
            Flops += front.Flops;
            for (int j = front.First; j < front.First + front.Pivots; j++)
                frontOf[j] = f;
            if (front.Parent >= 0)
            {
                ref int first = ref Fronts[front.Parent].FirstDescendant;
                first = Math.Min(first, front.FirstDescendant);
            }
        }

        (Rows, RowsInParent) = (LargeArray.Uninitialized<int>(rowCount), LargeArray.Uninitialized<int>(rowCount));
        FindRows(graph, Positions, frontOf);
        (EntryStarts, Entries) = DistributeEntries(pattern, symmetric, Positions, frontOf);
        NumberLocally();
    }

    /// <summary>The fronts in postorder.</summary>
    public FrontShape[] Fronts { get; }

    /// <summary>The unknowns in the order of their elimination: new to old.</summary>
    public int[] Order { get; }

    /// <summary>The inverse of <see cref="Order"/>.</summary>
    public int[] Positions { get; }

    /// <summary>The ascending rows of each front, in the new numbering.</summary>
    public int[] Rows { get; }

    /// <summary>Beside each border row in <see cref="Rows"/>, its place among the rows of the parent.</summary>
    public int[] RowsInParent { get; }

    /// <summary>
    /// Front f assembles Entries[EntryStarts[f] .. EntryStarts[f + 1]]: one triangle of a symmetric matrix.
    /// </summary>
    public FrontEntry[] Entries { get; }

    public int[] EntryStarts { get; }

    /// <summary>The entries stored for one triangular factor, without the diagonal.</summary>
    public long TriangleEntries { get; }

    /// <summary>The flops of a real symmetric factorisation.</summary>
    public double Flops { get; }

    // Row i belongs to every front on the paths from its entries up to its own front.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRows(Graph graph, int[] positions, int[] frontOf)
    {
        var (fronts, rows) = (Fronts, Rows);
        int[] ends = new int[fronts.Length], latest = new int[fronts.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            int own = frontOf[i];
            rows[fronts[own].RowStart + ends[own]++] = latest[own] = i;
            foreach (int neighbour in graph[Order[i]])
            {
                for (int f = frontOf[Math.Min(positions[neighbour], i)]; latest[f] != i; f = fronts[f].Parent)
                    rows[fronts[f].RowStart + ends[f]++] = latest[f] = i;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Starts, FrontEntry[] Entries) DistributeEntries(
        CompressedColumns pattern, bool symmetric, int[] positions, int[] frontOf)
    {
        int[] columnStarts = pattern.ColumnStarts, rows = pattern.RowIndices, starts = new int[Fronts.Length + 2];
        for (int column = 0; column < positions.Length; column++)
        {
            for (int p = columnStarts[column], j = positions[column]; p < columnStarts[column + 1]; p++)
                starts[frontOf[Math.Min(positions[rows[p]], j)] + 2] += symmetric && rows[p] < column ? 0 : 1;
        }

        for (int f = 2; f < starts.Length; f++)
            starts[f] += starts[f - 1];
        var entries = LargeArray.Uninitialized<FrontEntry>(starts[^1]);
        for (int column = 0; column < positions.Length; column++)
        {
            for (int p = columnStarts[column], j = positions[column]; p < columnStarts[column + 1]; p++)
            {
                if (symmetric && rows[p] < column)
                    continue;
                int i = positions[rows[p]], pivot = Math.Min(i, j), f = frontOf[pivot];
                entries[starts[f + 1]++] = new(p, i + j - pivot, pivot - Fronts[f].First, !symmetric && i < j);
            }
        }

        return (starts, entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberLocally()
    {
        var (fronts, rows, local) = (Fronts, Rows, new int[Order.Length]);
        for (int f = 0; f < fronts.Length; f++)
        {
            ref var front = ref fronts[f];
            for (int i = 0; i < front.Size; i++)
                local[rows[front.RowStart + i]] = i;
            for (int p = EntryStarts[f]; p < EntryStarts[f + 1]; p++)
                Entries[p].Row = local[Entries[p].Row];
            for (int c = f - 1; c >= front.FirstDescendant; c = fronts[c].FirstDescendant - 1)
            {
                for (int p = fronts[c].RowStart + fronts[c].Pivots; p < fronts[c + 1].RowStart; p++)
                    RowsInParent[p] = local[rows[p]];
            }
        }
    }
}
