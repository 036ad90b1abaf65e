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
        return rows.Norm(x.Times(basis, rows));
    }

    /// <summary>
    /// The matrix with orthogonal columns, the largest first, to within about the budget in the Frobenius norm or to
    /// the rounding errors of the products, whichever is larger.
    /// </summary>
    public static LowRank Compress(
        Func<ReadOnlyBlock<double>, Block<double>> times, int expectedRank, double budget, Rows rows)
    {
        var basis = Range(times, expectedRank, budget / 2, rows);
        if (basis.IsEmpty)
            return LowRank.Outer(basis);

        var eigen = new SymmetricEigen(rows.Inner(basis, times(basis)));
        int[] bySize = [.. Enumerable.Range(0, basis.ColumnCount).OrderByDescending(j => Math.Abs(eigen.Values[j]))];
        int rank = Needed(bySize.Length, j => eigen.Values[bySize[j]], budget / 2);
        return basis * LowRank.Of(eigen, bySize[..rank]);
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

    private static Block<double> Range(
        Func<ReadOnlyBlock<double>, Block<double>> times, int expectedRank, double budget, Rows rows)
    {
        var basis = new Block<double>(rows.Count, 0);
        double noise = 0;
        for (int width = expectedRank + Batch; basis.ColumnCount < rows.Count; width = Batch)
        {
            var random = rows.Random(width, seed: 6 + basis.ColumnCount);
            var sample = times(random);

            // Products are symmetric but for rounding, so what the sample lacks of that shows its level.
            if (basis.IsEmpty)
            {
                var core = rows.Inner(random, sample);
                noise = 3 * (core - core.SymmetricPart()).Norm() / width;
            }

            double missing = rows.Norm(Deflate(Deflate(sample))) / Math.Sqrt(width);
            if (!double.IsFinite(missing))
                throw new SolverException(FailureReason.NoSolution, "The solution overflows.");
            if (missing <= Math.Max(budget, noise))
                break;

            var fresh = rows.Qr(sample.Columns(..Math.Min(width, rows.Count - basis.ColumnCount))).ThinQ();
            basis = basis.IsEmpty ? fresh : Block<double>.SideBySide(basis, rows.Qr(Deflate(fresh)).ThinQ());
        }

        return basis;

        Block<double> Deflate(Block<double> x) => x.AddProduct(-1, basis, rows.Inner(basis, x));
    }
}
