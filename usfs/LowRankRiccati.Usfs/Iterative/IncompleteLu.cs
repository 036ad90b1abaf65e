using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// S = a A + e E as about L D U, by Crout's elimination without pivoting and with small entries dropped. Step k makes
/// row k of U and of L' by the same rule, so symmetric matrices need half the work and memory: that is incomplete
/// Cholesky. Solves may run concurrently.
/// </summary>
internal sealed class IncompleteLu : IFactorization<double>
{
    // How many entries a row may have beyond those of S. It bounds memory and time whatever the drop tolerance.
    private const int MaxFill = 100;

    private readonly UnitTriangle upper;
    private readonly UnitTriangle lowerTransposed;
    private readonly double[] inversePivots;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IncompleteLu(SparsePair matrices, double a, double e, double dropTolerance)
    {
        int n = matrices.Order;
        var rows = new Half(matrices.A.Transpose, a, matrices.E.Transpose, e);
        var columns = matrices.IsSymmetric ? rows : new Half(matrices.A.Matrix, a, matrices.E.Matrix, e);
        Half[] halves = rows == columns ? [rows] : [rows, columns];
        (upper, lowerTransposed, inversePivots) = (rows.Factor, columns.Factor, new double[n]);

        // Dropping treats entry (i, j) as if it were divided by scales[i] scales[j].
        var scales = new double[n];
        foreach (var half in halves)
        {
            for (int k = 0; k < n; k++)
                scales[k] = Math.Max(scales[k], Math.Sqrt(half.LargestEntry(k)));
        }

        if (scales.Contains(0))
            throw new SingularMatrixException("The shifted matrix has a zero row and column.");

        // Moving what is dropped to the diagonal keeps the row sums, and so the smooth modes of a diffusion, which are
        // the slowest to converge. It is safe for dominant matrices only.
        double compensation = matrices.IsProvenStable && matrices.IsSymmetric && a * e <= 0 ? 0.95 : 0;
        var dropped = new double[n];
        for (int k = 0; k < n; k++)
        {
            double pivot = rows.Eliminate(k, columns, inversePivots);
            if (rows != columns)
                columns.Eliminate(k, rows, inversePivots);
            foreach (var half in halves)
                half.Drop(k, dropTolerance, scales, dropped);

            pivot += compensation * dropped[k];
            double smallest = Math.Max(0.1 * dropTolerance, 1e-8) * scales[k] * scales[k];
            inversePivots[k] = 1 / Math.CopySign(Math.Max(Math.Abs(pivot), smallest), pivot);
            foreach (var half in halves)
                half.Store(k, inversePivots[k]);
        }
    }

    public long Bytes => upper.Bytes + (upper == lowerTransposed ? 0 : lowerTransposed.Bytes)
        + (sizeof(double) * (long)inversePivots.Length);

    public void Solve(ReadOnlyBlock<double> b, Block<double> x, bool transposed)
    {
        var (first, second) = transposed ? (upper, lowerTransposed) : (lowerTransposed, upper);
        b.CopyTo(x);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            first.SolveTransposed(x.Column(j), inversePivots);
            second.Solve(x.Column(j));
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Builds U from the rows of S, or L' from its columns, given as the columns of these matrices.</summary>
    private sealed class Half(CompressedColumns aLines, double a, CompressedColumns eLines, double e)
    {
        // The row in the making: its values, and which of them are in use.
        private readonly double[] values = new double[aLines.ColumnCount];
        private readonly bool[] isUsed = new bool[aLines.ColumnCount];
        private readonly int[] used = new int[aLines.ColumnCount];

        // Each finished row has a cursor on its first entry that is not left of column k, and is chained to the other
        // rows with their cursor in the same column. Links count from 1, and 0 ends a chain.
        private readonly int[] cursors = new int[aLines.ColumnCount];
        private readonly int[] firstLinks = new int[aLines.ColumnCount];
        private readonly int[] nextLinks = new int[aLines.ColumnCount];
        private int count;

        public UnitTriangle Factor { get; } = new(aLines.ColumnCount, aLines.EntryCount);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double LargestEntry(int k)
        {
            Load(k, from: 0);
            double largest = 0;
            for (; count > 0; count--)
                largest = Math.Max(largest, Math.Abs(Take(used[count - 1])));
            return largest;
        }

        /// <summary>Forms row k of the Schur complement, and takes its diagonal entry out.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Eliminate(int k, Half other, double[] inversePivots)
        {
            isUsed[k] = true;
            Load(k, from: k);
            for (int i = other.firstLinks[k] - 1; i >= 0; i = other.nextLinks[i] - 1)
            {
                double multiplier = other.Factor.Row(i)[other.cursors[i]].Value / inversePivots[i];
                foreach (var entry in Factor.Row(i)[cursors[i]..])
                    Add(entry.Column, -multiplier * entry.Value);
            }

            return Take(k);
        }

        /// <summary>Removes the small entries, and adds each to the sums of its row and its column.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Drop(int k, double tolerance, double[] scales, double[] dropped)
        {
            int room = MaxFill + aLines.ColumnStarts[k + 1] - aLines.ColumnStarts[k];
            double threshold = tolerance * scales[k];
            if (count > room)
                threshold = Math.Max(threshold, SizeOfRank(room, scales));

            int kept = 0;
            foreach (int j in used.AsSpan(..count))
            {
                if (Math.Abs(values[j]) / scales[j] > threshold)
                {
                    used[kept++] = j;
                    continue;
                }

                dropped[k] += values[j];
                dropped[j] += Take(j);
            }

            count = kept;
        }

        /// <summary>Finishes row k, and moves the cursors past column k.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Store(int k, double inversePivot)
        {
            used.AsSpan(..count).Sort();
            var row = Factor.AddRow(count);
            for (int p = 0; p < row.Length; p++)
                row[p] = new(used[p], (float)(Take(used[p]) * inversePivot));
            count = 0;

            Link(k);
            for (int i = firstLinks[k] - 1, next; i >= 0; i = next)
            {
                next = nextLinks[i] - 1;
                cursors[i]++;
                Link(i);
            }
        }

        private double SizeOfRank(int rank, double[] scales) =>
            used.Take(count).Select(j => Math.Abs(values[j]) / scales[j]).OrderDescending().ElementAt(rank);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Link(int i)
        {
            var row = Factor.Row(i);
            if (cursors[i] < row.Length)
                (nextLinks[i], firstLinks[row[cursors[i]].Column]) = (firstLinks[row[cursors[i]].Column], i + 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Load(int k, int from)
        {
            Load(aLines, a, k, from);
            Load(eLines, e, k, from);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Load(CompressedColumns lines, double weight, int k, int from)
        {
            for (int p = lines.ColumnStarts[k]; p < lines.ColumnStarts[k + 1]; p++)
            {
                if (lines.RowIndices[p] >= from)
                    Add(lines.RowIndices[p], weight * lines.Values[p]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Add(int j, double value)
        {
            if (!isUsed[j])
                (isUsed[j], used[count++]) = (true, j);
            values[j] += value;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Take(int j)
        {
            (double value, values[j], isUsed[j]) = (values[j], 0, false);
            return value;
        }
    }
}
