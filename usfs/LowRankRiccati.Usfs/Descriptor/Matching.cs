using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Orders the rows of a matrix so that the product of the diagonal is largest, by shortest augmenting paths: Duff and
/// Koster, "On algorithms for permuting large entries to the diagonal of a sparse matrix" (2001). Algebraic equations
/// come in no particular order, and the direct solver is fast only with sound pivots on the diagonal.
/// </summary>
internal sealed class Matching
{
    private const int None = -1;

    private readonly CompressedColumns matrix;
    private readonly int[] rowOf;
    private readonly int[] columnOf;

    // An entry costs -log |a| less the prices of its row and column: never below zero, and zero if it is matched.
    private readonly double[] costs;
    private readonly double[] rowPrices;
    private readonly double[] columnPrices;

    // The search for a path: how far each row is, and from which column it was reached.
    private readonly double[] distances;
    private readonly int[] reachedFrom;
    private readonly List<int> reached = [];
    private readonly PriorityQueue<int, double> queue = new();

    private Matching(CompressedColumns matrix)
    {
        int n = matrix.ColumnCount;
        (this.matrix, costs) = (matrix, Array.ConvertAll(matrix.Values, entry => -Math.Log(Math.Abs(entry))));
        (rowOf, columnOf, reachedFrom) = (Filled(None), Filled(None), Filled(None));
        (rowPrices, columnPrices, distances) = (new double[n], new double[n], Filled(double.PositiveInfinity));

        T[] Filled<T>(T value) => [.. Enumerable.Repeat(value, n)];
    }

    /// <summary>
    /// The row for each column of a square matrix without stored zeros. Null if the rows are best left as they are:
    /// the matrix is symmetric with a full diagonal, or singular in any order.
    /// </summary>
    public static int[]? RowsOf(CompressedColumns matrix)
    {
        var square = new SparseOperator(matrix);
        if (square.IsSymmetric && !square.Diagonal().Contains(0))
            return null;

        var matching = new Matching(matrix);
        matching.MatchLargestEntries();
        return Enumerable.Range(0, matrix.ColumnCount).All(j => matching.rowOf[j] != None || matching.Augment(j))
            ? matching.rowOf
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MatchLargestEntries()
    {
        for (int j = 0; j < matrix.ColumnCount; j++)
        {
            var (best, least) = (None, double.PositiveInfinity);
            for (int p = matrix.ColumnStarts[j]; p < matrix.ColumnStarts[j + 1]; p++)
            {
                if (costs[p] < least || (costs[p] == least && matrix.RowIndices[p] == j))
                    (best, least) = (matrix.RowIndices[p], costs[p]);
            }

            columnPrices[j] = least;
            if (best != None && columnOf[best] == None)
                (rowOf[j], columnOf[best]) = (best, j);
        }
    }

    private bool Augment(int start)
    {
        int end = NearestFreeRow(start);
        if (end == None)
            return false;

        double length = distances[end];
        columnPrices[start] += length;
        foreach (int row in reached)
        {
            if (distances[row] < length)
            {
                rowPrices[row] -= length - distances[row];
                columnPrices[columnOf[row]] += length - distances[row];
            }

            distances[row] = double.PositiveInfinity;
        }

        for (int row = end; row != None;)
        {
            int column = columnOf[row] = reachedFrom[row];
            (rowOf[column], row) = (row, rowOf[column]);
        }

        return true;
    }

    // Dijkstra's search, which passes from a matched row to its column at no cost.
    private int NearestFreeRow(int start)
    {
        reached.Clear();
        queue.Clear();
        Reach(start, 0);
        while (queue.TryDequeue(out int row, out double distance))
        {
            if (columnOf[row] == None)
                return row;
            if (distance == distances[row])
                Reach(columnOf[row], distance);
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int column, double distance)
    {
        for (int p = matrix.ColumnStarts[column]; p < matrix.ColumnStarts[column + 1]; p++)
        {
            int row = matrix.RowIndices[p];
            double further = distance + Math.Max(0, costs[p] - rowPrices[row] - columnPrices[column]);
            if (further >= distances[row])
                continue;
            if (double.IsPositiveInfinity(distances[row]))
                reached.Add(row);
            (distances[row], reachedFrom[row]) = (further, column);
            queue.Enqueue(row, further);
        }
    }
}
