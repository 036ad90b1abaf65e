using System.Numerics;
using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public sealed class RealSchurTests
{
    private readonly Random random = new(4);

    [Fact]
    public void Random_matrices_of_every_small_order_are_decomposed()
    {
        foreach (int n in Enumerable.Range(0, 42).Append(64).Append(131))
            AssertDecomposes(random.NextBlock<double>(n, n));
    }

    [Fact]
    public void Sparse_integer_matrices_with_repeated_and_defective_eigenvalues_are_decomposed()
    {
        for (int trial = 0; trial < 3000; trial++)
        {
            int n = random.Next(2, 12), gaps = random.Next(1, 6);
            AssertDecomposes(Block<double>.Generate(n, n, (_, _) => random.Next(gaps) > 0 ? 0 : random.Next(-1, 2)));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-280)]
    [InlineData(1e280)]
    public void Matrices_that_stall_plain_shifts_are_decomposed(double scale)
    {
        for (int n = 2; n < 20; n++)
        {
            AssertDecomposes(Block<double>.Generate(n, n, (i, j) => i == (j + 1) % n ? scale : 0));
            AssertDecomposes(Block<double>.Generate(n, n, (i, j) => i == j + 1 ? scale : 0));
            AssertDecomposes(Block<double>.Generate(n, n, (_, _) => scale));
            double h = Math.Pow(10, -n);
            AssertDecomposes(scale * Square(0, 1, 0, 0, 1, 0, h, 0, 0, -h, 0, 1, 0, 0, 1, 0));
        }
    }

    [Fact]
    public void Double_eigenvalues_of_opposite_sign_do_not_hang() => Assert.Equal(
        [-1.5, -1.5, 1.5, 1.5],
        RealSchur.EigenvaluesOf(Square(0, 1, 0, 0, 2.25, 0, 0, 0, 0, 0, 0, 1, 0, 0, 2.25, 0))
            .Select(value => Math.Round(value.Real, 14) + value.Imaginary).Order());

    [Fact]
    public void Balancing_recovers_the_eigenpairs_of_a_badly_scaled_matrix()
    {
        var a = random.NextBlock<double>(37, 37);
        var scaled = Block<double>.Generate(37, 37, (i, j) => a[i, j] * Math.Pow(3, i - j));
        var (values, vectors) = RealSchur.EigenpairsOf(scaled);
        foreach (var expected in a.ToMathNet().Evd().EigenValues)
        {
            Assert.Contains(values, value => (value - expected).Magnitude < 1e-12);
            Assert.Contains(RealSchur.EigenvaluesOf(scaled), value => (value - expected).Magnitude < 1e-12);
        }

        AssertClose(vectors * Block<Complex>.Diagonal(values), ToComplex(scaled) * vectors, 1e-12);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_matrix_that_is_not_finite_is_refused(double entry)
    {
        var a = Square(1, 2, entry, 4);
        Assert.Throws<NotFiniteNumberException>(() => new RealSchur(a));
        Assert.Throws<NotFiniteNumberException>(() => RealSchur.EigenvaluesOf(a));
        Assert.Throws<NotFiniteNumberException>(() => new SymmetricEigen(a));
        Assert.Throws<NotFiniteNumberException>(() => new Svd(a));
    }

    [Fact]
    public void Reordering_brings_the_selected_eigenvalues_to_the_front()
    {
        for (int n = 0; n < 60; n++)
        {
            var a = random.NextBlock<double>(n, n);
            var schur = new RealSchur(a);
            int stable = schur.Eigenvalues.Count(value => value.Real < 0);
            Assert.Equal(stable, schur.Reorder(value => value.Real < 0));
            Assert.All(schur.Eigenvalues[..stable], value => Assert.True(value.Real < 0));
            AssertIsSchurForm(a, schur);
        }
    }

    [Fact]
    public void An_exchange_that_would_lose_accuracy_is_refused()
    {
        // Even among nearly defective matrices, very few need such an exchange.
        bool refused = false;
        for (int trial = 0; trial < 50_000 && !refused; trial++)
        {
            var q = new Qr(random.NextBlock<double>(16, 16)).ThinQ();
            double gap = Math.Pow(10, -random.Next(5));
            var t = Block<double>.Generate(16, 16, (i, j) =>
                i > j ? 0 : (random.NextDouble() - 0.5) * (i == j ? gap : Math.Pow(10, random.Next(-3, trial % 4))));
            var a = q * t * q.Transposed;
            var schur = new RealSchur(a);
            refused = schur.TryReorder(value => value.Real < 0) is null;
            AssertIsSchurForm(a, schur);
        }

        Assert.True(refused);
    }

    private static Block<double> Square(params double[] rows)
    {
        int n = (int)Math.Sqrt(rows.Length);
        return Block<double>.Generate(n, n, (i, j) => rows[(i * n) + j]);
    }

    private static Block<Complex> ToComplex(Block<double> a) =>
        Block<Complex>.Generate(a.RowCount, a.ColumnCount, (i, j) => a[i, j]);

    private static void AssertDecomposes(Block<double> a)
    {
        var schur = new RealSchur(a);
        AssertIsSchurForm(a, schur);
        var vectors = schur.Eigenvectors();
        var residual = (ToComplex(a) * vectors) - (vectors * Block<Complex>.Diagonal(schur.Eigenvalues));
        Assert.InRange(residual.Norm(), 0, 3e-14 * a.Norm());
        Assert.Equal(Math.Sqrt(a.RowCount), vectors.Norm(), 1e-13);
        Assert.InRange(Math.Abs(RealSchur.EigenvaluesOf(a).Sum(value => value.Real) - a.Trace()), 0, 1e-13 * a.Norm());
    }

    private static void AssertIsSchurForm(Block<double> a, RealSchur schur)
    {
        int n = a.RowCount;
        AssertClose(Block<double>.Identity(n), schur.U.Gram(), 2e-14);
        AssertClose(a, schur.U * schur.T * schur.U.Transposed, 2e-14);
        for (int j = 0; j < n; j++)
        {
            bool pair = schur.Eigenvalues[j].Imaginary > 0;
            Assert.Equal(-1, schur.T.Column(j)[(j + (pair ? 2 : 1))..].IndexOfAnyExcept(0.0));
            Assert.Equal(schur.T[j, j], schur.Eigenvalues[j].Real);
            if (pair)
                Assert.Equal(Complex.Conjugate(schur.Eigenvalues[j]), schur.Eigenvalues[j + 1]);
        }
    }
}
