using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The symmetric matrix Z D Z', where the core D is diagonal with entries 1 and -1. Solutions, residuals and weights
/// all take this form.
/// </summary>
internal sealed record LowRank(ReadOnlyBlock<double> Factor, double[] Signs)
{
    public int Rank => Signs.Length;

    public bool IsSemidefinite => !Signs.Contains(-1);

    public Block<double> Core => Block<double>.Diagonal(Signs);

    public static LowRank Outer(ReadOnlyBlock<double> factor) =>
        new(factor, [.. Enumerable.Repeat(1.0, factor.ColumnCount)]);

    /// <summary>
    /// Factors a small symmetric matrix, without the directions that are only rounding noise. It is scaled to a unit
    /// diagonal first, so that a weight which is merely small survives.
    /// </summary>
    public static LowRank Of(ReadOnlyBlock<double> symmetric)
    {
        if (Cholesky.TryFactor(symmetric) is { } cholesky && PivotsAreSound(cholesky))
            return Outer(cholesky);

        int k = symmetric.RowCount;
        double[] scale = [.. Enumerable.Range(0, k).Select(RowScale)];
        var eigen = new SymmetricEigen(Block<double>.Generate(k, k, (i, j) => symmetric[i, j] / scale[i] / scale[j]));
        double noise = 4 * Math.Sqrt(k) * Scalar.Epsilon * eigen.Values.Max(Math.Abs);
        int[] kept = [.. Enumerable.Range(0, k).Where(j => Math.Abs(eigen.Values[j]) > noise)];
        return Block<double>.Diagonal(scale) * Of(eigen, kept);

        bool PivotsAreSound(Block<double> l) =>
            Enumerable.Range(0, l.RowCount).All(i => l[i, i] * l[i, i] > 16 * Scalar.Epsilon * symmetric[i, i]);

        // The diagonal of a semidefinite matrix bounds its rows. That of an indefinite one may even be zero.
        double RowScale(int i)
        {
            double size = Math.Abs(symmetric[i, i]);
            for (int j = 0; j < k; j++)
            {
                double entry = Math.Abs(symmetric[i, j]);
                size = entry == 0 ? size : Math.Max(size, entry * Math.Min(1, entry / Math.Abs(symmetric[j, j])));
            }

            return size > 0 ? Math.Sqrt(size) : 1;
        }
    }

    /// <summary>The part of an eigendecomposition that has these indices.</summary>
    public static LowRank Of(SymmetricEigen eigen, int[] kept)
    {
        var factor = Block<double>.Generate(eigen.Vectors.RowCount, kept.Length, (i, j) =>
            eigen.Vectors[i, kept[j]] * Math.Sqrt(Math.Abs(eigen.Values[kept[j]])));
        return new(factor, [.. kept.Select(j => Math.CopySign(1, eigen.Values[j]))]);
    }

    /// <summary>The congruence T X T'.</summary>
    public static LowRank operator *(ReadOnlyBlock<double> t, LowRank x) => x with { Factor = t * x.Factor };

    public static LowRank operator *(double factor, LowRank x) =>
        new(Math.Sqrt(Math.Abs(factor)) * x.Factor, [.. x.Signs.Select(sign => factor < 0 ? -sign : sign)]);

    public static LowRank operator +(LowRank x, LowRank y) =>
        new(Block<double>.SideBySide(x.Factor, y.Factor), [.. x.Signs, .. y.Signs]);

    public static LowRank operator -(LowRank x, LowRank y) =>
        x + (y with { Signs = [.. y.Signs.Select(sign => -sign)] });

    /// <summary>The inverse of a small matrix of full rank.</summary>
    public LowRank Inverse() =>
        this with { Factor = new Lu<double>(Factor).Solve(Block<double>.Identity(Rank), transposed: true) };

    /// <summary>The matrix itself, for a small one.</summary>
    public Block<double> ToDense() => Factor * Signed(Factor.Transposed.ToBlock());

    public Block<double> Times(ReadOnlyBlock<double> x, Rows rows) => Factor * Signed(rows.Inner(Factor, x));

    /// <summary>The Frobenius norm. Terms of opposite sign may cancel, which a Gram matrix would not resolve.</summary>
    public double Norm(Rows rows) =>
        IsSemidefinite
            ? rows.Gram(Factor).Norm()
            : (this with { Factor = rows.TriangularFactor(Factor) }).ToDense().Norm();

    /// <summary>D X, in place.</summary>
    public Block<double> Signed(Block<double> x)
    {
        for (int i = 0; i < Rank; i++)
        {
            if (Signs[i] < 0)
                x[i..(i + 1), ..].Scale(-1);
        }

        return x;
    }
}
