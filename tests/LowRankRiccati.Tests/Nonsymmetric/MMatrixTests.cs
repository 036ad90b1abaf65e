using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonsymmetric;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;
using static LowRankRiccati.Tests.Nonsymmetric.MMatrixProblem;

namespace LowRankRiccati.Tests.Nonsymmetric;

public class MMatrixTests
{
    private static readonly AddaVariant[] Devices =
        [AddaVariant.Shift, AddaVariant.Elimination, AddaVariant.Householder];

    [Theory]
    [InlineData(1)]
    [InlineData(0.001)]
    public void The_critical_example_is_solved_to_full_accuracy_by_default(double scale)
    {
        var (a, b, c, d) = Critical;
        var result = new MMatrixProblem(scale * a, scale * b, scale * c, scale * d).Solve();

        AssertClose(Ones(2, 2) / 2, result.X, 1e-14);
        AssertClose(Ones(2, 2) / 2, result.Dual, 1e-14);
        Assert.Equal(0, result.Drift.Value, 1e-15);
        Assert.InRange(result.Steps, 1, 2);
    }

    [Fact]
    public void Plain_doubling_halves_the_error_of_the_critical_example_and_the_devices_square_it()
    {
        var x = Assert.ThrowsAny<SolverException<MMatrixResult>>(
            () => Critical.Solve(new Adda(AddaVariant.Plain) { MaxSteps = 21 })).PartialResult.X;
        Assert.Equal(3.6e-7, 1 - (2 * x[0, 0]), 0.1e-7);
        AssertClose(Ones(2, 2) / 2, Critical.Solve(new Adda(AddaVariant.Plain)).X, 1e-7);

        foreach (var result in Devices.Select(device => Critical.Solve(new Adda(device))))
        {
            AssertClose(Ones(2, 2) / 2, result.X, 1e-14);
            Assert.InRange(result.Steps, 1, 6);
        }
    }

    [Fact]
    public void Deflation_gives_the_published_matrices()
    {
        var equation = Critical.Equation;
        var (eliminated, _) = ZeroEigenvalue.Eliminate(equation.Graph, equation.V);
        var (reflected, _) = ZeroEigenvalue.Reflect(equation.Graph, equation.V);

        AssertClose(Parse("4 0 0; 2 -2 2; 2 2 -2"), eliminated.H.ToMathNet(), 1e-15);
        AssertClose(Parse("32 8 8; 8 -16 20; 8 20 -16") / 9, reflected.H.ToMathNet(), 1e-15);
    }

    [Fact]
    public void Entrywise_doubling_solves_critical_equations_also_if_they_are_stiff()
    {
        foreach (var result in new[] { Critical, Stiff }.Select(problem => problem.Solve(v: [1, 1, 1, 1])))
        {
            AssertClose(Ones(2, 2) / 2, result.X, 4e-15);
            Assert.InRange(result.Steps, 49, 52);
        }

        AssertClose(Ones(2, 2) / 2, Stiff.Solve(new Adda(AddaVariant.Shift) { SingleParameter = true }).X, 1e-11);
        Assert.All(Devices, device => AssertClose(Ones(2, 2) / 2, Stiff.Solve(new Adda(device)).X, 2e-11));
    }

    [Fact]
    public void Rates_that_span_twelve_orders_of_magnitude_cost_no_digits()
    {
        var rates = Build.DenseOfDiagonalArray([1e-6, 1, 1e6]);
        var result = new MMatrixProblem(3 * rates, rates, rates, 2 * rates).Solve();

        Assert.All(result.X.Diagonal(), x => Assert.Equal((5 - Math.Sqrt(21)) / 2, x, 2e-15));
    }

    // Guo, Iannazzo and Meini, Test 7.1. The unshifted count depends on the drift that is drawn.
    [Fact]
    public void The_shift_halves_the_steps_of_a_random_Markov_model()
    {
        var problem = Draw(new Random(1), 50, 50, speed: 1, loss: 0, spread: 1);
        var sda = problem.Solve(new Adda(AddaVariant.Plain) { SingleParameter = true });
        var shifted = new Adda(AddaVariant.Shift) { SingleParameter = true };
        var fifth = problem.Solve(shifted with { MaxSteps = 5 }).X;

        // Five steps reach rounding level, and a sixth shows that they have.
        Assert.InRange(problem.Residual(fifth).L1Norm() / problem.B.L1Norm(), 0, 1e-14);
        Assert.Equal(6, problem.Solve(shifted).Steps);
        AssertClose(sda.X, fifth, 1e-12);
        Assert.InRange(sda.Steps, 11, 13);
    }

    // Their Test 7.3.
    [Fact]
    public void Two_parameters_or_a_shift_save_most_steps_where_the_scales_differ()
    {
        var problem = new MMatrixProblem(
            0.018 * Build.DenseIdentity(2),
            0.001 * Ones(2, 18),
            0.001 * Ones(18, 2),
            (180.002 * Build.DenseIdentity(18)) - (10 * Ones(18, 18)));
        var sda = problem.Solve(new Adda(AddaVariant.Plain) { SingleParameter = true });
        var shifted = problem.Solve(new Adda(AddaVariant.Shift) { SingleParameter = true });
        var adda = problem.Solve(new Adda(AddaVariant.Plain));

        Assert.All([sda, shifted, adda, problem.Solve()], result => AssertClose(Ones(2, 18) / 18, result.X, 1e-11));
        Assert.Equal(0.8, sda.Drift.Value, 1e-13);
        Assert.InRange(sda.Steps, 18, 19);
        Assert.All([shifted, adda], result => Assert.InRange(result.Steps, 1, 5));
    }

    // Liu, Wang, Xue and Li, Example 6.2.
    [Fact]
    public void An_entry_of_1e_minus_40_has_twelve_digits()
    {
        var problem = new MMatrixProblem(
            Build.DenseIdentity(4).KroneckerProduct(Circulant(4, -1)),
            Ones(4, 1).KroneckerProduct(Circulant(1, 1)),
            Ones(1, 4).KroneckerProduct(Circulant(0.5, 0.5)),
            Circulant(10, -1));
        var result = problem.Solve();

        Assert.Equal(2.666222883389e-40, result.X.Enumerate().Min(), 1e-52);
        Assert.Equal(8.421976194105e-2, result.X.Enumerate().Max(), 1e-14);
        Assert.All(result.X.RowSums(), sum => Assert.Equal((3 - Math.Sqrt(7)) / 2, sum, 1e-15));
        Assert.InRange(result.EntrywiseResidual, 0, 1e-14);
        Assert.Null(result.Drift);
        foreach (var (jacobi, sweeps) in new[] { (true, 34), (false, 20) })
        {
            var swept = problem.Solve(new BlockSweeps { Jacobi = jacobi, Tolerance = 1e-14 });
            Assert.InRange(swept.Steps, sweeps - 1, sweeps + 1);
            Assert.InRange(EntrywiseError(result.X, swept.X), 0, 1e-12);
        }
    }

    [Fact]
    public void The_shift_is_accurate_in_norm_only_and_says_so()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 200)];
        var (critical, graded) = (Ring(1).Solve(v: ones).X, Ring(10).Solve(v: ones, w: new double[200]));

        Assert.Equal(7.4339e-4, critical.Enumerate().Min(), 1e-8);
        Assert.Equal(3.8270e-1, critical.Enumerate().Max(), 1e-5);
        Assert.Equal(5.7251e-30, graded.X.Enumerate().Min(), 1e-34);
        Assert.Equal(6.3012e-1, graded.X.Enumerate().Max(), 1e-5);
        Assert.InRange(graded.Steps, 7, 8);
        foreach (var method in Devices.Select(device => new Adda(device)))
        {
            Assert.InRange(EntrywiseError(critical, Ring(1).Solve(method).X), 0, 1e-11);
            var normwise = Ring(10).Solve(method);
            AssertClose(graded.X, normwise.X, 1e-13);
            Assert.InRange(normwise.EntrywiseResidual, 0.01, 1);
        }
    }

    [Fact]
    public void A_transient_equation_gets_the_minimal_root_and_the_other_root_is_refused()
    {
        // (2 x - 1) (x - 1) = 0.
        var problem = new MMatrixProblem(Parse("1"), Parse("1"), Parse("2"), Parse("2"));

        Assert.Equal(-1.0 / 3, problem.Solve().Drift.Value, 1e-15);
        Assert.Equal(0.5, problem.Solve().X[0, 0], 1e-15);
        Assert.All(Devices, device => Assert.Equal(0.5, problem.Solve(new Adda(device)).X[0, 0], 1e-15));
        Assert.Equal(1.0 / 3, problem.Equation.MinimalityDefect(Parse("1").ToBlock()), 1e-15);
    }

    [Theory]
    [InlineData(0.2, 0, 1)]
    [InlineData(8, 0, 1)]
    [InlineData(0.2, 0, 100)]
    [InlineData(8, 0, 100)]
    [InlineData(1, 0.3, 1)]
    [InlineData(3, 0.1, 100)]
    public void Every_method_finds_the_minimal_solution_and_its_dual(double speed, double loss, double spread)
    {
        MMatrixMethod[] methods =
        [
            null, new Ali(), new Mli(), new SorAli(), new BlockSweeps(), new Adda { SingleParameter = true },
            .. Enum.GetValues<AddaVariant>().Select(variant => new Adda(variant)),
        ];
        var random = new Random(5);
        foreach (var (m, n) in new[] { (4, 5), (5, 4), (1, 2), (2, 1) })
        {
            var problem = Draw(random, m, n, speed, loss, spread);
            var (x, y) = (problem.Minimal(), problem.Dual.Minimal());
            foreach (var result in methods.Select(method => problem.Solve(method)))
            {
                AssertClose(x, result.X, 1e-9);
                AssertClose(y, result.Dual, 1e-12);
                Assert.Equal(loss == 0, result.Drift.HasValue);
            }
        }
    }

    [Fact]
    public void A_singular_matrix_is_recognised_in_any_units()
    {
        var random = new Random(6);
        for (int draw = 0; draw < 300; draw++)
        {
            var problem =
                Draw(random, random.Next(1, 40), random.Next(1, 40), Math.Pow(10, random.Next(-3, 4)), 0, 1e6);
            var result = problem.Solve();
            Assert.NotNull(result.Drift);
            AssertClose(problem.Solve(new Adda()).X, result.X, 1e-10);
        }
    }

    [Fact]
    public void Blocks_of_unequal_size_are_found()
    {
        var problem = Draw(new Random(7), 6, 3, 2, 0.1, 10);
        int[] block = [0, 1, 1, 1, 2, 2];
        problem.A.MapIndexedInplace((i, j, entry) => block[i] == block[j] ? entry : 0);
        var result = problem.Solve(new BlockSweeps());

        AssertClose(problem.Minimal(), result.X, 1e-12);
        Assert.InRange(result.Steps, 2, problem.Solve(new BlockSweeps { Jacobi = true }).Steps - 1);
    }

    [Fact]
    public void Without_B_the_solution_is_zero() => Assert.All<MMatrixMethod>(
        [null, new Adda(AddaVariant.Plain), new Ali(), new BlockSweeps()],
        method => Assert.Equal(Build.Dense(2, 2), (Critical with { B = Build.Dense(2, 2) }).Solve(method).X));

    [Theory]
    [InlineData("3 1; -1 3", "1 1; 1 1", "A has the entry 1 in row 1, column 2")]
    [InlineData("3 -1; -1 0", "1 1; 1 1", "row 2, column 2, which must be positive")]
    [InlineData("3 -1; -1 3", "1 1; -2 1", "B has the entry -2 in row 2, column 1")]
    [InlineData("3 -1; -1 3", "1 1; 1 1.000001", "negative eigenvalue")]
    [InlineData("1 -1; -1 1", "0 0; 0 0", "singular and reducible")]
    [InlineData("3 -1; -1 3", "1 1", "B is 1 x 2, but it must be 2 x 2")]
    [InlineData("3 -1; NaN 3", "1 1; 1 1", "A has a NaN entry")]
    public void Data_outside_the_class_are_refused(string a, string b, string message) => Assert.Contains(
        message,
        Assert.Throws<InvalidInputException>(() => (Critical with { A = Parse(a), B = Parse(b) }).Solve()).Message);

    [Theory]
    [InlineData(new[] { 1.0, 1, 1 }, null, "v has 3 entries")]
    [InlineData(new[] { 1.0, 0, 1, 1 }, null, "Entry 2 of v is 0")]
    [InlineData(new[] { 1.0, 2, 1, 1 }, null, "Entry 1 of M v is -1")]
    [InlineData(new[] { 1.0, 1, 1, 1 }, new[] { 0.0, 0, 1, 0 }, "Entry 3 of M v is 0, but it must equal that of w")]
    [InlineData(null, new[] { 0.0, 0, 0, 0 }, "without v")]
    public void A_wrong_triplet_is_refused(double[]? v, double[]? w, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Critical.Solve(v: v, w: w)).Message);

    private static double EntrywiseError(Matrix<double> expected, Matrix<double> actual) =>
        (actual - expected).PointwiseDivide(expected).Enumerate().Max(Math.Abs);
}
