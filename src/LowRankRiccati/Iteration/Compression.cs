using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>Column compression.</summary>
internal static class Compression
{
    /// <summary>X with fewer columns, changed by at most <paramref name="budget"/> in the trace norm.</summary>
    public static LowRank Compress(this LowRank x, double budget, Rows rows) =>
        x.Rank == 0 ? x : x.IsSemidefinite ? Semidefinite(x, budget, rows) : Indefinite(x, budget, rows);

    private static LowRank Semidefinite(LowRank x, double budget, Rows rows)
    {
        var z = x.Rank > rows.Total && !rows.AreSpread
            ? Qr.TriangularFactor(x.Factor.Transposed.ToBlock()).Transposed.ToBlock()
            : x.Factor;
        var gram = rows.Gram(z);

        // Forming Z'Z rounds every entry. Raising the diagonal by the norm of those errors keeps the bound true.
        for (int j = 0; j < gram.ColumnCount; j++)
            gram[j, j] *= 1 + (4 * Math.Sqrt(gram.ColumnCount) * Scalar.Epsilon);
        return LowRank.Outer(DominantColumns.Of(z, gram, budget));
    }

    private static LowRank Indefinite(LowRank x, double budget, Rows rows)
    {
        var qr = rows.Qr(x.Factor);
        var eigen = new SymmetricEigen((x with { Factor = qr.R }).ToDense());
        double noise = Scalar.Epsilon * qr.R.Norm() * qr.R.Norm();
        int[] kept =
        [
            .. Enumerable.Range(0, eigen.Values.Length)
                .OrderBy(j => Math.Abs(eigen.Values[j]))
                .SkipWhile(j => (budget -= Math.Abs(eigen.Values[j])) >= 0 || Math.Abs(eigen.Values[j]) <= noise / 16)
                .Reverse(),
        ];
        var small = LowRank.Of(eigen, kept);
        return small with { Factor = qr.MultiplyQ(small.Factor) };
    }
}
