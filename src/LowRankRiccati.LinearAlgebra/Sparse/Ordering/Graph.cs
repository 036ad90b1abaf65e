using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// An undirected graph without loops. The neighbours of v are Neighbours[Starts[v] .. Starts[v + 1]], each once; the
/// array may have unused room at its end.
/// </summary>
internal sealed record Graph(int[] Starts, int[] Neighbours)
{
    public int VertexCount => Starts.Length - 1;

    /// <summary>The sum of all degrees: twice the number of edges.</summary>
    public int ArcCount => Starts[^1];

    public ReadOnlySpan<int> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Neighbours, Starts[vertex], Starts[vertex + 1] - Starts[vertex]);
    }

    /// <summary>The pattern of A + A' without the diagonal, with ascending neighbours. Values are not read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Graph Of(CompressedColumns matrix)
    {
        int n = matrix.ColumnCount;
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.RowCount, n);
        int[] columnStarts = matrix.ColumnStarts, rows = matrix.RowIndices;
        var (rowStarts, columns) = Transpose(columnStarts, rows);

        // A pattern that is symmetric, as most are, fits without growing.
        int[] starts = new int[n + 1], neighbours = new int[matrix.EntryCount];
        int count = 0;
        for (int v = 0; v < n; v++)
        {
            int p = columnStarts[v], pEnd = columnStarts[v + 1], q = rowStarts[v], qEnd = rowStarts[v + 1];
            while (p < pEnd || q < qEnd)
            {
                int row = p < pEnd ? rows[p] : n, column = q < qEnd ? columns[q] : n;
                int next = Math.Min(row, column);
                p += row == next ? 1 : 0;
                q += column == next ? 1 : 0;
                if (next == v)
                    continue;
                if (count == neighbours.Length)
                    Array.Resize(ref neighbours, checked(2 * count));
                neighbours[count++] = next;
            }

            starts[v + 1] = count;
        }

        return new Graph(starts, neighbours);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Starts, int[] Indices) Transpose(int[] columnStarts, int[] rows)
    {
        int n = columnStarts.Length - 1;
        int[] starts = new int[n + 2], columns = new int[columnStarts[n]];
        for (int p = 0; p < columns.Length; p++)
            starts[rows[p] + 2]++;
        for (int i = 2; i <= n; i++)
            starts[i] += starts[i - 1];
        for (int j = 0; j < n; j++)
        {
            for (int p = columnStarts[j]; p < columnStarts[j + 1]; p++)
                columns[starts[rows[p] + 1]++] = j;
        }

        return (starts, columns);
    }
}
