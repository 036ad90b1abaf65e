using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>
/// Compression of a symmetric matrix from its products with random vectors: Halko, Martinsson and Tropp, "Finding
/// structure with randomness" (2011). Sums over time steps have many columns that nearly cancel, and this costs in
/// proportion to the rank that is left.
/// </summary>
internal static class Sketching
{
    private const int Batch = 16;

    /// <summary>An estimate of the Frobenius norm from the dominant part, which errs on the low side.</summary>
    public static double Norm(LowRank x, Rows rows)
    {
        var basis = rows.Qr(x.Times(rows.Random(Batch, seed: 5), rows)).ThinQ();
        return Finite(rows.Norm(x.Times(basis, rows)));
    }

    /// <summary>
    /// The matrix with orthogonal columns, the largest first, to within about the budget in the Frobenius norm or to
    /// the rounding errors of the products, whichever is larger.
    /// </summary>
    public static LowRank Compress(
        Func<ReadOnlyBlock<double>, Block<double>> times, int expectedRank, double budget, Rows rows)
    {
        var basis = Range(times, expectedRank, budget / 2, rows);
        return basis.IsEmpty ? LowRank.Outer(basis) : basis * BySize(rows.Inner(basis, times(basis)), budget / 2);
    }

    /// <summary>The same for a small dense matrix.</summary>
    public static LowRank BySize(ReadOnlyBlock<double> symmetric, double budget)
    {
        var eigen = new SymmetricEigen(symmetric);
        int[] order = [.. Enumerable.Range(0, symmetric.RowCount).OrderByDescending(j => Math.Abs(eigen.Values[j]))];
        return LowRank.Of(eigen, order[..Needed(order.Length, j => eigen.Values[order[j]], budget)]);
    }

    /// <summary>
    /// How many terms must stay so that the root sum of squares of the last ones is within the budget.
    /// </summary>
    public static int Needed(int count, Func<int, double> size, double budget)
    {
        double dropped = 0;
        while (count > 0 && (dropped = double.Hypot(dropped, size(count - 1))) <= budget)
            count--;
        return count;
    }

    /// <summary>The part of the matrix in a few dominant directions.</summary>
    public static LowRank Dominant(Func<ReadOnlyBlock<double>, Block<double>> times, Rows rows)
    {
        var basis = rows.Qr(times(rows.Random(Batch, seed: 5))).ThinQ();
        var core = rows.Inner(basis, times(basis));
        return basis * BySize(core, 1e-3 * Finite(core.Norm()));
    }

    /// <summary>Takes the span of an orthonormal basis out of X, in place.</summary>
    public static Block<double> Deflate(Block<double> x, ReadOnlyBlock<double> basis, Rows rows) =>
        x.AddProduct(-1, basis, rows.Inner(basis, x));

    /// <summary>
    /// An orthonormal basis, continued so that it holds the fresh columns. These may be rounding errors that lie within
    /// its span, where Gram-Schmidt would lose orthogonality.
    /// </summary>
    public static Block<double> Append(Block<double> basis, Block<double> fresh, Rows rows)
    {
        var qr = rows.Qr(Block<double>.SideBySide(basis, fresh));
        var further = Block<double>.Identity(qr.R.RowCount).Columns(basis.ColumnCount..);
        return Block<double>.SideBySide(basis, qr.MultiplyQ(further));
    }

    private static Block<double> Range(
        Func<ReadOnlyBlock<double>, Block<double>> times, int expected, double budget, Rows rows)
    {
        var basis = new Block<double>(rows.Count, 0);
        for (int width = expected + Batch; basis.ColumnCount < rows.Count; width = Batch)
        {
            var random = rows.Random(width, seed: 6 + basis.ColumnCount);
            var sample = times(random);

            // Products are symmetric but for rounding, so what the sample lacks of that shows its level.
            var core = rows.Inner(random.Columns(..Batch), sample.Columns(..Batch));
            double noise = 3 * (core - core.SymmetricPart()).Norm() / Batch;
            double missing = rows.Norm(Deflate(sample, basis, rows)) / Math.Sqrt(width);
            if (Finite(missing) <= Math.Max(budget, noise))
                break;

            basis = Append(basis, sample, rows);
        }

        return basis;
    }

    private static double Finite(double norm) =>
        double.IsFinite(norm) ? norm : throw new SolverException(FailureReason.NoSolution, "The solution overflows.");
}
