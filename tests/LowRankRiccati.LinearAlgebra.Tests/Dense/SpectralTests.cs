using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public sealed class SpectralTests
{
    private readonly Random random = new(5);

    [Fact]
    public void Symmetric_matrices_are_diagonalised()
    {
        foreach (var a in Samples(square: true).Select(sample => sample.SymmetricPart()))
        {
            var eigen = new SymmetricEigen(a);
            Assert.Equal(eigen.Values.Order(), eigen.Values);
            AssertClose(Block<double>.Identity(a.RowCount), eigen.Vectors.Gram(), 1e-14);
            AssertClose(a, eigen.Vectors * Block<double>.Diagonal(eigen.Values) * eigen.Vectors.Transposed, 1e-14);
        }
    }

    [Fact]
    public void Matrices_of_any_shape_have_a_singular_value_decomposition()
    {
        foreach (var a in Samples(square: false).Concat(Samples(square: true)))
        {
            var svd = new Svd(a);
            var identity = Block<double>.Identity(Math.Min(a.RowCount, a.ColumnCount));
            Assert.Equal(svd.Values.Select(Math.Abs).OrderDescending(), svd.Values);
            AssertClose(identity, svd.U.Gram(), 1e-14);
            AssertClose(identity, svd.V.Gram(), 1e-14);
            AssertClose(a, svd.U * Block<double>.Diagonal(svd.Values) * svd.V.Transposed, 2e-14);
        }
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void Tiny_singular_values_of_a_graded_bidiagonal_multiply_to_its_determinant(double ratio)
    {
        var a = Block<double>.Generate(30, 30, (i, j) => j - i is 0 or 1 ? Math.Pow(ratio, i) * (1 + j % 3) : 0);
        Assert.Equal(Enumerable.Range(0, 30).Sum(i => Math.Log(a[i, i])), new Svd(a).Values.Sum(Math.Log), 1e-11);
    }

    // Full, sparse with repeated values, of rank one, graded both ways, and near the ends of the exponent range.
    private IEnumerable<Block<double>> Samples(bool square)
    {
        for (int trial = 0; trial < 200; trial++)
        {
            int m = trial < 190 ? trial % 19 : random.Next(30, 110), n = square ? m : random.Next((2 * m) + 3);
            var a = random.NextBlock<double>(m, n);
            yield return a;
            yield return Block<double>.Generate(m, n, (i, j) => Math.Round(0.6 * a[i, j]));
            yield return Block<double>.Generate(m, n, (_, _) => 1);
            yield return Block<double>.Generate(m, n, (i, j) => a[i, j] * Math.Pow(0.01, i + j));
            yield return Block<double>.Generate(m, n, (i, j) => a[i, j] * Math.Pow(0.01, m + n - i - j) * 1e150);
            yield return (trial % 2 == 0 ? 1e-290 : 1e290) * a;
        }
    }
}
