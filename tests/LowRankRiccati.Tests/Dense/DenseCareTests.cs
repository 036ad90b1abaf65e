using LowRankRiccati.Dense;
using LowRankRiccati.IO;
using LowRankRiccati.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

public sealed class DenseCareTests
{
    private readonly Random random = new(2);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 1)]
    [InlineData(6, -50)]
    [InlineData(60, -50)]
    public void The_full_equation_is_solved_with_E_S_and_indefinite_R(int n, double lastWeight)
    {
        var (a, b, e) = (random.NextMatrix(n, n), random.NextMatrix(n, n + 1), random.NextMass(n));
        var (q, s) = (random.NextMatrix(n, n).Gram() + Build.DenseIdentity(n), 0.1 * random.NextMatrix(n, n + 1));
        var r = random.NextMass(n + 1).Gram();
        r[n, n] = n * lastWeight;
        var result = DenseCare.Solve(a, b, q, r, e, s);

        var w = (e.Transpose() * result.X * b) + s;
        var half = a.Transpose() * result.X * e;
        AssertClose(r.Solve(w.Transpose()), result.Gain, 1e-13);
        AssertClose(half + half.Transpose() + q, w * result.Gain, 1e-13);
        double abscissa = e.Solve(a - (b * result.Gain)).Evd().EigenValues.Max(value => value.Real);
        Assert.True(abscissa < 0);
        Assert.Equal(abscissa, result.ClosedLoopEigenvalues.Max(value => value.Real), 1e-10);
        Assert.InRange(result.Residual, 0, 1e-12);
    }

    [Fact]
    public void The_core_reproduces_the_closed_form_of_a_circulant_problem()
    {
        var a = Block<double>.Generate(50, 50, (i, j) => i == j ? -2 : Math.Abs(i - j) is 1 or 49 ? 1 : 0);
        var identity = Block<double>.Identity(50);
        Assert.Equal(0.378843253136, DenseCare.Solve(a, identity, identity)[0, 0], 1e-12);
    }

    [Fact]
    public void An_unseen_unstable_mode_is_stabilised()
    {
        var result = DenseCare.Solve(Parse("1 0; 0 -1"), Parse("1; 1"), Parse("0 0; 0 1"));
        Assert.Equal([-1.414213562373, -1], result.ClosedLoopEigenvalues.Select(z => Math.Round(z.Real, 12)).Order());
    }

    [Fact]
    public void A_semidefinite_weight_gives_the_known_first_row() => AssertClose(
        Parse("1.2871885058 1.7014020682 0.4142135624"),
        DenseCare.Solve(Parse("0 1 0; 0 0 1; -1 -1 -1"), Parse("0; 0; 1"), Parse("1 1 0; 1 1 0; 0 0 0"))
            .X.SubMatrix(0, 1, 0, 3),
        1e-10);

    [Fact]
    public void A_stable_system_with_no_weight_needs_no_feedback() => Assert.Equal(
        0, DenseCare.Solve(Parse("-1 3; -2 -1"), Parse("1 0; 2 0"), Parse("0 0; 0 0")).X.FrobeniusNorm());

    [Fact]
    public void A_chain_of_21_integrators_is_solved_to_rounding_level()
    {
        var a = Build.Dense(21, 21, (i, j) => i == j + 1 ? 1 : 0);
        var (b, q) = (Build.Dense(21, 1, (i, _) => i == 0 ? 1 : 0), Build.DenseDiagonal(21, 21, i => i / 20));
        Assert.Equal(1, DenseCare.Solve(a, b, q).X[0, 20], 1e-11);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(80)]
    public void A_badly_scaled_beam_is_solved(int n)
    {
        var (a, b) = (Build.Dense(n, n), Build.Dense(n, 1));
        for (int j = 0, half = n / 2; j < half; j++)
        {
            double k = (j + 1) * Math.PI;
            (a[j, half + j], a[half + j, j], a[half + j, half + j]) = (1, -40 * Math.Pow(k, 4), -1);
            b[half + j, 0] = Math.Sqrt(2) * (Math.Cos(0.545 * k) - Math.Cos(0.555 * k)) / (0.01 * k);
        }

        var result = DenseCare.Solve(a, b, Build.DenseIdentity(n));
        Assert.InRange(result.BackwardError, 0, 1e-15);
        if (n == 24)
            Assert.Equal(4.031960821, result.Gain.FrobeniusNorm(), 1e-9);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-10)]
    [InlineData(1e-15)]
    public void A_barely_reachable_mode_is_stabilised(double reach)
    {
        var b = Build.DenseOfDiagonalArray([reach, 1]);
        var x = DenseCare.Solve(Parse("1 0; 0 2"), b, Build.DenseIdentity(2)).X;
        Assert.Equal(1 + Math.Sqrt(1 + (reach * reach)), x[0, 0] * reach * reach, 1e-14);
        Assert.Equal(2 + Math.Sqrt(5), x[1, 1], 1e-14);
    }

    [Theory]
    [InlineData("carex_6")]
    [InlineData("carex_15")]
    [InlineData("carex_18")]
    public void Benchmark_problems_are_solved_to_rounding_level(string name)
    {
        var file = MatFile.Read(TestFiles.PublicData($"carex/{name}.mat"));
        var (a, b, q, r) = (Build.DenseOfMatrix(file["A"]), file["B"], file["Q"], file["R"]);
        var x = DenseCare.Solve(a, b, q, r).X;
        var gain = r.Solve(b.Transpose() * x);
        AssertClose((x * b * gain) - (a.Transpose() * x) - (x * a), q, 1e-12);
        Assert.All((a - (b * gain)).Evd().EigenValues, value => Assert.True(value.Real < 0));
    }

    [Fact]
    public void An_ill_conditioned_solution_comes_with_an_estimate_of_its_error()
    {
        // With Q = 0 the inverse of X is the Cauchy matrix 1 / (i + j), and the first entry is (n (n + 1))^2 / 2.
        var a = Build.DenseDiagonal(8, 8, i => i + 1);
        var result = DenseCare.Solve(a, Build.Dense(8, 1, 1), Build.Dense(8, 8));
        Assert.InRange(result.ErrorEstimate, 1e-15, 1e-6);
        Assert.Equal(1, result.X[0, 0] / (72 * 72 / 2), 100 * result.ErrorEstimate);
    }

    [Fact]
    public void The_gain_does_not_depend_on_units()
    {
        for (int trial = 0; trial < 300; trial++)
        {
            int n = random.Next(1, 11);
            var (a, b) = (random.NextMatrix(n, n), random.NextMatrix(n, 2));
            var (q, states) = (random.NextMatrix(random.Next(1, 4), n).Gram(), random.NextUnits(n));
            var e = trial % 2 == 0 ? null : random.NextMass(n);
            var rows = e is null ? states.Inverse() : 1e-12 * random.NextUnits(n);
            var scaled = DenseCare.Solve(
                rows * a * states, rows * b, states * q * states, e: e is null ? null : rows * e * states);
            AssertClose(DenseCare.Solve(a, b, q, e: e).Gain, scaled.Gain * states.Inverse(), 1e-10);
        }
    }

    [Theory]
    [InlineData("1 0; 0 -1", "0; 1", "1 0; 0 1", "not stabilisable")]
    [InlineData("1 0; 0 1", "1; 1", "1 0; 0 1", "not stabilisable")]
    [InlineData("0 0; 0 -1", "0; 1", "1 0; 0 1", "not stabilisable")]
    [InlineData("0 0; 0 -1", "0; 1", "0 0; 0 1", "not stabilisable")]
    [InlineData("0 1 0; -1 0 0; 1 0 1", "0; 0; 1", "1 0 0; 0 1 0; 0 0 1", "not stabilisable")]
    [InlineData("0 1; -1 0", "0; 1", "0 0; 0 0", "Q does not see it")]
    [InlineData("0 1; 0 0", "0; 1", "0 0; 0 1", "Q does not see it")]
    [InlineData("0 1 0; 0 0 1; 0 0 1", "0; 0; 1", "0 0 0; 0 0 0; 0 0 1", "Q does not see it")]
    [InlineData("0 1 0; 0 0 1; 0 0 0", "0; 0; 1", "0 0 0; 0 0 0; 0 0 0", "Q does not see it")]
    [InlineData("0 2 0; -2 0 0; 0 0 -1", "0; 1; 1", "0 0 0; 0 0 0; 0 0 1", "2i lies on the imaginary axis")]
    [InlineData("-1 1; 0 -2", "1; 1", "-9 0; 0 -9", "Hamiltonian")]
    public void A_missing_solution_is_explained_in_any_coordinates(string a, string b, string q, string cause)
    {
        int n = Parse(a).RowCount;
        for (int trial = 0; trial < 40; trial++)
        {
            var basis = trial == 0 ? Build.DenseIdentity(n) : random.NextMass(n);
            var error = Assert.Throws<SolverException>(() => DenseCare.Solve(
                basis.Solve(Parse(a) * basis), basis.Solve(Parse(b)), basis.Transpose() * Parse(q) * basis));
            Assert.Contains(cause, error.Message);
            Assert.Equal(FailureReason.NoSolution, error.Reason);
        }
    }

    [Fact]
    public void Cheap_control_is_solved_although_its_gain_cancels()
    {
        for (int trial = 0; trial < 10; trial++)
        {
            var (a, b) = (random.NextMatrix(10, 10), 1e4 * random.NextMatrix(10, 2));
            var problem = new DenseProblem(IsDiscrete: false, a, b, 1e3 * random.NextMatrix(2, 10).Gram());
            problem.AssertSolvedBy(problem.Solve().X);
        }
    }

    [Fact]
    public void Overflow_is_reported() => Assert.Contains(
        "overflow",
        Assert.Throws<SolverException>(() => DenseCare.Solve(Parse("1"), Parse("1e200"), Parse("1"))).Message);

    [Theory]
    [InlineData("1 1; 1 1", "1", "R is singular")]
    [InlineData("1 0; 0 1", "0", "E is singular")]
    [InlineData("1", "1", "R is 1 x 1")]
    public void Bad_input_is_named(string r, string e, string message) => Assert.StartsWith(
        message,
        Assert.Throws<InvalidInputException>(
            () => DenseCare.Solve(Parse("1"), Parse("1 1"), Parse("1"), Parse(r), Parse(e))).Message);
}
