using System.Numerics;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Tests.Direct;

public class SparseSolverTests
{
    private static readonly Complex Shift = new(-0.3, 0.7);

    [Theory]
    [InlineData(1, 1, 0, 1)]
    [InlineData(200, 1, 0.5, 1)]
    [InlineData(13, 2, 0, 1)]
    [InlineData(70, 2, 0.4, 3)]
    [InlineData(17, 3, 0, 1)]
    [InlineData(17, 3, 0, 2)]
    [InlineData(17, 3, 0.7, 5)]
    [InlineData(9, 3, 3, 2)]
    public void Grids_are_solved_without_pivoting_or_refinement(int points, int dimensions, double wind, int threads)
    {
        using var scope = Parallelism.Use(threads);
        var system = TestSystem.Grid(points, dimensions, wind);
        using var real = system.Factorize(-0.1);
        using var complex = system.Factorize(Shift);
        system.AssertSolves(real, -0.1);
        system.AssertSolves(complex, Shift);
        Assert.Null(Assert.IsType<MultifrontalFactor<double>>(real).Exchanges);
        Assert.Equal(wind == 0 ? 1 : 2, Assert.IsType<MultifrontalFactor<Complex>>(complex).Sides);
    }

    [Fact]
    public void Every_number_of_right_hand_sides_is_solved()
    {
        var system = TestSystem.Grid(12, 2, 0.3);
        using var real = system.Factorize(-1.0);
        using var complex = system.Factorize(Shift);
        real.Solve(new Block<double>(system.Order, 0), new Block<double>(system.Order, 0), false);
        foreach (int columns in Enumerable.Range(1, 26).Append(50))
        {
            system.AssertSolves(real, -1, columns);
            system.AssertSolves(complex, Shift, columns);
        }
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Random_indefinite_matrices_agree_with_CSparse(bool symmetric, bool diagonal)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            var system = TestSystem.Random(random, 1 + random.Next(trial < 36 ? 60 : 600), symmetric, diagonal);
            AssertAgreesWithCSparse(system, 0.2);
            AssertAgreesWithCSparse(system, Shift);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void A_dense_row_and_column_are_solved(double wind)
    {
        var system = TestSystem.Grid(20, 2, wind, extra: 1);
        for (int i = 0; i < 400; i++)
            system.Add(400, i, 1 + (wind * Math.Sin(i))).Add(i, 400, 1);
        AssertAgreesWithCSparse(system, -0.5);
        AssertAgreesWithCSparse(system, Shift);
    }

    [Fact]
    public void Disconnected_blocks_are_solved()
    {
        using var scope = Parallelism.Use(3);
        var system = TestSystem.Grid(30, 2, 0.2, extra: 3000);
        for (int i = 900; i < 3900; i++)
            system.Add(i, i, -3, 1).Add(i, i - (i % 3), 0.5);
        AssertAgreesWithCSparse(system, -0.5);
    }

    [Fact]
    public void Concurrent_and_repeated_work_gives_the_same_bits()
    {
        var system = TestSystem.Grid(16, 3, 0.3);
        var (analysis, a, e) = (system.Analyze(), system.AValues(), system.EValues());
        var b = new Random(2).NextBlock<double>(system.Order, 5);
        using var scope = Parallelism.Use(2);
        using var shared = analysis.Factorize(1, a, -2.0, e);
        var expected = new Block<double>(system.Order, 5);
        shared.Solve(b, expected, true);
        Parallel.For(0, 8, run =>
        {
            using var threads = Parallelism.Use(2);
            using var own = analysis.Factorize(1, a, -2.0, e);
            var x = new Block<double>(system.Order, 5);
            (run % 2 == 0 ? shared : own).Solve(b, x, true);
            Assert.Equal(expected.Storage, x.Storage);
        });
    }

    [Fact]
    public void A_factor_reports_its_memory_and_refuses_work_once_disposed()
    {
        var system = TestSystem.Grid(20, 2, 0.1);
        var factor = system.Factorize(Shift);
        long entries = system.Analyze().FactorEntries;
        Assert.InRange(factor.Bytes, 16 * entries, 17 * entries);
        Assert.Throws<ArgumentException>(() => factor.Solve(new Block<Complex>(399, 1), new(399, 1), false));
        factor.Dispose();
        Assert.Throws<ObjectDisposedException>(() => factor.Solve(new Block<Complex>(400, 1), new(400, 1), false));
    }

    private static void AssertAgreesWithCSparse<T>(TestSystem system, T shift)
        where T : unmanaged, INumberBase<T>
    {
        using var factor = system.Factorize(shift);
        system.AssertSolves(factor, shift);
        int n = system.Order;
        foreach (bool transposed in new[] { false, true })
        {
            var matrix = CSparse.Complex.SparseMatrix.OfIndexed(n, n, system.Entries(shift, transposed)
                .Select(entry => Tuple.Create(entry.Row, entry.Column, Complex.CreateChecked(entry.Value))));
            Block<T> b = new Random(n).NextBlock<T>(n, 1), x = new(n, 1);
            var expected = new Complex[n];
            CSparse.Complex.Factorization.SparseLU.Create(matrix, CSparse.ColumnOrdering.MinimumDegreeAtA, 1)
                .Solve(Array.ConvertAll(b.Storage[b.Offset..(b.Offset + n)], Complex.CreateChecked), expected);
            factor.Solve(b, x, transposed);
            TestBlocks.AssertClose(
                Block<T>.Generate(n, 1, (i, _) => Scalar.From<T>(expected[i].Real, expected[i].Imaginary)), x, 1e-9);
        }
    }
}
