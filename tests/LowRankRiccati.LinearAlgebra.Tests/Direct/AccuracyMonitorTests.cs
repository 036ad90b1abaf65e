using System.Numerics;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Tests.Direct;

public class AccuracyMonitorTests
{
    [Fact]
    public void Moderate_growth_is_refined()
    {
        var system = new TestSystem(3, symmetric: true);
        for (int i = 0; i < 3; i++)
            system.Add(i, i, 1e-5).Couple(i, (i + 1) % 3, 1.1 + (0.37 * i));
        using var factor = system.Factorize(0.0);
        var inner = Assert.IsType<RefinedFactorization<double>>(factor).Factor;
        Assert.Equal(1, Assert.IsType<MultifrontalFactor<double>>(inner).Sides);
        system.AssertSolves(factor, 0);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(270)]
    public void Tiny_diagonals_are_pivoted_away_inside_a_front(int n)
    {
        var (system, random) = (new TestSystem(n, symmetric: false), new Random(3));
        for (int i = 0; i < n * n; i++)
            system.Add(i / n, i % n, (i / n == i % n ? 1e-30 : 1) * (random.NextDouble() - 0.5));
        using var factor = system.Factorize(Complex.One);
        Assert.NotNull(Assert.IsType<MultifrontalFactor<Complex>>(factor).Exchanges);
        system.AssertSolves(factor, Complex.One);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Pivoting_inside_fronts_is_accurate_throughout_a_tree(double wind)
    {
        // Each point has two unknowns, and their equations are listed in the wrong order.
        using var scope = Parallelism.Use(2);
        var system = new TestSystem(3200, symmetric: false);
        foreach (var (i, j, value) in TestSystem.Grid(40, 2, wind).Entries(-1.0, false))
        {
            system.Add(2 * i, (2 * j) + 1, value).Add((2 * i) + 1, 2 * j, 2 * value);
            system.Add(2 * i, 2 * j, 0).Add((2 * i) + 1, (2 * j) + 1, 0);
        }

        var matrix = system.Shifted(0.0);
        using var factor = new MultifrontalFactor<double>(matrix, Scaling.Equilibrate(matrix), pivoting: true);
        system.AssertSolves(factor, 0, columns: 9);
    }

    [Fact]
    public void A_cycle_without_pivots_in_its_fronts_falls_back()
    {
        var system = Cycle(500);
        using var real = system.Factorize(1.0);
        using var complex = system.Factorize(new Complex(1, 2));
        Assert.IsType<FallbackLu<double>>(Assert.IsType<RefinedFactorization<double>>(real).Factor);
        Assert.IsType<FallbackLu<Complex>>(Assert.IsType<RefinedFactorization<Complex>>(complex).Factor);
        system.AssertSolves(real, 1);
        system.AssertSolves(complex, new Complex(1, 2));
    }

    [Fact]
    public void A_solve_that_refinement_cannot_repair_falls_back()
    {
        var system = Cycle(100);
        var matrix = system.Shifted(1.0);
        var scaling = Scaling.Equilibrate(matrix);
        var poor = new MultifrontalFactor<double>(matrix, scaling, pivoting: false);
        using var factor = new RefinedFactorization<double>(matrix, scaling, poor);
        long bytes = factor.Bytes;
        system.AssertSolves(factor, 1);
        Assert.True(factor.Bytes > bytes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void Saddle_points_stay_on_the_fast_path(double wind)
    {
        var system = TestSystem.Grid(30, 2, wind, extra: 300);
        for (int c = 0; c < 300; c++)
        {
            foreach (var (i, value) in new[] { (3 * c, 1), ((3 * c) + 1, -1), (((3 * c) + 30) % 900, 0.5) })
                system.Add(900 + c, i, value).Add(i, 900 + c, value);
        }

        using var factor = system.Factorize(-0.5);
        Assert.Null(Assert.IsType<MultifrontalFactor<double>>(factor).Exchanges);
        system.AssertSolves(factor, -0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Bad_scaling_costs_no_accuracy(int kind)
    {
        var random = new Random(kind);
        for (int trial = 0; trial < 25; trial++)
        {
            var system = kind < 2
                ? TestSystem.Grid(1 + trial, 2, 0.5 * kind)
                : TestSystem.Random(random, 2 + (4 * trial), symmetric: false, diagonal: kind == 2);
            AssertScalingIsHarmless(system, random, symmetric: kind == 0);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bad_scaling_does_not_hide_a_missing_rank(bool symmetric)
    {
        var random = new Random(4);
        for (int n = 2; n < 100; n++)
        {
            // A sum of n - 1 terms of rank one.
            var system = new TestSystem(n, symmetric);
            for (int k = 0; k < n - 1; k++)
            {
                int[] places = [k, k + 1, random.Next(n)];
                double[] u = [1, random.NextDouble(), random.NextDouble()];
                double[] v = symmetric ? u : [random.NextDouble(), 1, random.NextDouble()];
                for (int p = 0; p < 9; p++)
                    system.Add(places[p / 3], places[p % 3], u[p / 3] * v[p % 3]);
            }

            double[] rows = Scales(random, n), columns = symmetric ? rows : Scales(random, n);
            Assert.Throws<SingularMatrixException>(() => system.Scaled(rows, columns).Factorize(0.0));
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 300)]
    [InlineData(0.05, 0)]
    public void A_shift_next_to_an_eigenvalue_is_solved_backward_stably(double wind, int mode)
    {
        double Cosine(int k) => Math.Cos((k + 1) * Math.PI / 31);
        double eigenvalue = -4 + (2 * Math.Sqrt(1 - (wind * wind)) * (Cosine(mode / 30) + Cosine(mode % 30)));
        var system = TestSystem.Grid(30, 2, wind);
        using var factor = system.Factorize(8e-12 - eigenvalue);
        system.AssertSolves(factor, 8e-12 - eigenvalue);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(5, false)]
    [InlineData(60, true)]
    [InlineData(60, false)]
    public void A_matrix_whose_rows_sum_to_zero_is_singular(int points, bool symmetric)
    {
        var (system, random) = (new TestSystem(points * points, symmetric), new Random(points));
        foreach (var (i, j, _) in TestSystem.Grid(points, 2).Entries(0.0, false).Where(at => at.Row < at.Column))
        {
            double forward = 1 + random.NextDouble(), backward = symmetric ? forward : 1 + random.NextDouble();
            system.Add(i, j, forward).Add(i, i, -forward).Add(j, i, backward).Add(j, j, -backward);
        }

        double[] scales = Scales(random, system.Order);
        Assert.Throws<SingularMatrixException>(() => system.Factorize(0.0));
        Assert.Throws<SingularMatrixException>(() => system.Factorize(Complex.Zero));
        Assert.Throws<SingularMatrixException>(() => system.Scaled(scales, scales).Factorize(0.0));
    }

    [Fact]
    public void Structurally_singular_and_non_finite_matrices_are_refused()
    {
        Assert.Throws<SingularMatrixException>(() => new TestSystem(1, true).Factorize(1.0));
        Assert.Throws<SingularMatrixException>(() => TestSystem.Grid(5, 2, extra: 1).Factorize(1.0));
        Assert.Throws<SingularMatrixException>(() => TestSystem.Grid(5, 2).Factorize(double.NaN));
        Assert.Throws<SingularMatrixException>(() => TestSystem.Grid(5, 2).Factorize(double.PositiveInfinity));

        // Two unknowns are coupled to the same single equation.
        var twins = TestSystem.Grid(5, 2, extra: 2).Couple(25, 3, 0.7).Couple(26, 3, 1.3);
        Assert.Throws<SingularMatrixException>(() => twins.Factorize(-1.0));
    }

    private static void AssertScalingIsHarmless(TestSystem system, Random random, bool symmetric)
    {
        int n = system.Order;
        double[] rows = Scales(random, n), columns = symmetric ? rows : Scales(random, n);
        using var factor = system.Scaled(rows, columns).Factorize(-2.0);
        foreach (bool transposed in new[] { false, true })
        {
            var (left, right) = transposed ? (columns, rows) : (rows, columns);
            Block<double> known = random.NextBlock<double>(n, 2), x = new(n, 2);
            var b = system.Multiply(-2, known, transposed);
            factor.Solve(Block<double>.Generate(n, 2, (i, j) => left[i] * b[i, j]), x, transposed);
            TestBlocks.AssertClose(known, Block<double>.Generate(n, 2, (i, j) => right[i] * x[i, j]), 1e-12);
        }
    }

    private static double[] Scales(Random random, int n) =>
        [.. Enumerable.Range(0, n).Select(_ => Math.Pow(10, (24 * random.NextDouble()) - 12))];

    private static TestSystem Cycle(int n)
    {
        var system = new TestSystem(n, symmetric: false);
        for (int i = 0; i < n; i++)
            system.Add(i, (i + 1) % n, 0.1, 1 + (0.01 * Math.Sin(i)));
        return system;
    }
}
