using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonsymmetric;
using LowRankRiccati.Tests.Dense;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Nonsymmetric.NonsymmetricScheme;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Nonsymmetric;

/// <summary>The examples are those of Liu, A conjugate gradient method for solving matrix AREs, 1988.</summary>
public class DenseNonsymmetricTests
{
    private static readonly Matrix<double> TwoTimeScales =
        Parse("-0.11 0.02 0.03 0 0.02; 0 -0.17 0 0 0.17; 0 2 -4 0 0; -4 0 0 -2 0; 0 0 0 4.75 -5");

    [Theory]
    [InlineData(NonsymmetricScheme.Newton, 4)]
    [InlineData(Secant, 5)]
    [InlineData(Stewart, 9)]
    [InlineData(Kokotovic, 12)]
    public void Example_1_takes_the_known_steps(NonsymmetricScheme scheme, int steps)
    {
        var method = new DenseNonsymmetricIteration(scheme) { Tolerance = 1e-10 / Math.Sqrt(20) };
        var result = Solve(TwoTimeScales, 2, method);

        AssertClose(Parse("0.04840394 0.5203825; -2.154609 0.04306733; -2.106174 0.05827145"), result.X, 3e-7);
        Assert.Equal(steps, result.Steps);
    }

    // Examples 2 to 4, with their misprints corrected.
    [Theory]
    [InlineData(
        "0.9014 0.1179 0.0525 0.0167 0.02104; -0.0196 0.8743 0 0.025 0.02934; -0.0071 0.7342 0.20175 0.013 0.21067; "
        + "-0.75 -0.0557 -0.032 0.19357 -0.014076; -0.306 -0.01694 -0.011 0.14278 0.013217",
        "-0.0931666 1.140467; -1.083789 0.1514285; -0.5308208 0.1025373")]
    [InlineData(
        "0.835 0 0 0 0 0 0 0; 0.096 0.861 0 0 0 0 0 0.029; -0.002 -0.005 0.882 -0.253 0.041 -0.003 -0.025 -0.001; "
        + "0.007 0.014 -0.029 0.928 0 0.006 0.059 0.002; -0.03 -0.061 2.028 -2.303 0.088 -0.021 -0.224 -0.008; "
        + "0.048 0.758 0 0 0 0.165 0 0.023; -0.012 -0.027 1.209 -1.4 0.161 -0.013 0.156 0.006; 0.815 0 0 0 0 0 0 0.011",
        "-0.01451242 -0.03516997 2.079860 -1.813171; -0.09707658 1.089080 0 0; "
        + "0.02188941 0.01141115 2.255242 -1.524221; 0.9890777 0 0 0")]
    [InlineData(
        "-5 0 0 0 4.75 0 0 0; 0 -2 0 0 0 -2 0 0; -0.08 -0.11 -3.99 -0.93 0 -0.07 10 -9.1; 0 0 1.32 -1.39 0 0 0 -0.28; "
        + "0 0 0 0 -0.2 0 0 0; 0.17 0 0 0 0 -0.17 0 0; 0 0 0.2 0 0 0 -0.5 0; 0.01 0.01 -0.06 0.12 0 0.01 0 -0.11",
        "0 0 0 0; -0.03519669 0 0 0; 0.000638565 0.001647461 -0.05102651 0.002348209; "
        + "-0.001882734 -0.004962614 -0.01556921 -0.0952514")]
    public void The_default_finds_the_published_solution(string h, string x) =>
        AssertClose(Parse(x), Solve(Parse(h), Parse(x).ColumnCount).X, 2e-6);

    [Fact]
    public void Examples_5_and_6_are_solved_by_the_stable_eigenvalues()
    {
        var ring = Build.Dense(50, 50, (i, j) => i == j ? -2 : Math.Abs(i - j) is 1 or 49 ? 1 : 0);
        var chain = Build.Dense(21, 21, (i, j) => i == j + 1 ? 1 : 0);

        Assert.Equal(0.378843253136, Care(ring, Build.DenseIdentity(50), Build.DenseIdentity(50))[0, 0], 1e-12);

        // Entries reach 5e8, and their rounding shows in the skew part, which this solver does not know to be zero.
        var x = Care(chain, Corner(0), Corner(20));
        Assert.Equal(1, x[0, 20], 5e8 * Scalar.Epsilon);
        Assert.Equal(1, (x[0, 20] + x[20, 0]) / 2, 1e-13);

        static Matrix<double> Corner(int k) => Build.Dense(21, 21, (i, j) => i == k && j == k ? 1 : 0);

        static Matrix<double> Care(Matrix<double> a, Matrix<double> g, Matrix<double> q) =>
            DenseNonsymmetric.Solve(a, -g, -q, -a.Transpose(), new SchurSelection(z => z.Real < 0)).X;
    }

    [Theory]
    [InlineData(NonsymmetricScheme.Newton, "-0.747269 -1.023547; 0.345389 0.348213; -0.044609 -0.039394")]
    [InlineData(Secant, "-0.747269 -1.023547; 0.345389 0.348213; -0.044609 -0.039394")]
    [InlineData(ConjugateGradients, "0.845147 -0.212120; -0.699520 -0.184228; 0.127461 0.048286")]
    public void In_example_7_the_methods_reach_different_solutions(NonsymmetricScheme scheme, string x) => AssertClose(
        Parse(x),
        Solve(
            Parse("2 3 4 5 6; 4 4 5 6 7; 0 3 6 7 8; 0 0 2 8 9; 0 0 0 1 10"),
            2,
            new DenseNonsymmetricIteration(scheme)).X,
        2e-6);

    [Fact]
    public void Example_8_gives_an_eigenvector()
    {
        var frank = Build.Dense(8, 8, (i, j) => j >= i - 1 ? 8 - Math.Max(i, j) : 0);
        var method = new DenseNonsymmetricIteration { InitialSolution = Build.Dense(7, 1, (i, _) => i == 0 ? 1 : 0) };

        AssertClose(
            Parse("0.947712; 0.532145; 0.206999; 0.057052; 0.010775; 0.001263; 0.000070"),
            Solve(frank, 1, method).X,
            2e-6);
    }

    [Theory]
    [InlineData(3, 5, 6.0)]
    [InlineData(6, 2, 0.5)]
    public void Every_method_finds_a_planted_solution_with_its_separation(int n, int m, double otherScale)
    {
        var random = new Random(n);
        var (x, coupling) = (0.1 * random.NextMatrix(m, n), 0.2 * random.NextMatrix(n, m));
        var (inner, outer) = (2 * random.NextMass(n), otherScale * random.NextMass(m));
        var (a11, a22) = (inner - (coupling * x), outer + (x * coupling));
        DenseNonsymmetricMethod[] methods =
        [
            new SchurSelection(z => inner.Evd().EigenValues.Any(value => (value - z).Magnitude < 1e-8)),
            .. Enum.GetValues<NonsymmetricScheme>().Select(scheme => new DenseNonsymmetricIteration(scheme)),
        ];
        var svd = (Build.DenseIdentity(n).KroneckerProduct(outer)
            - inner.Transpose().KroneckerProduct(Build.DenseIdentity(m))).Svd();

        foreach (var method in methods)
        {
            var result = DenseNonsymmetric.Solve(a11, coupling, (x * inner) - (a22 * x), a22, method);
            AssertClose(x, result.X, 1e-12);
            Assert.Equal(inner.Trace(), result.Eigenvalues.Sum(value => value.Real), 1e-12);
            Assert.InRange(result.Condition / svd.ConditionNumber, 0.95, 1 + 1e-10);
        }

        Assert.InRange(DenseNonsymmetric.Separation(inner, outer) / svd.S.Minimum(), 1 - 1e-10, 1.03);
        Assert.Equal(0, DenseNonsymmetric.Separation(inner, inner));
    }

    [Theory]
    [InlineData("1 0; 0 -1", "has no basis [I; X]")]
    [InlineData("-1 1; -1 -1", "there are 2 of them, but A11 has order 1")]
    public void A_selection_without_a_solution_is_reported(string h, string message)
    {
        var failure = Assert.Throws<SolverException>(() => Solve(Parse(h), 1, new SchurSelection(z => z.Real < 0)));

        Assert.Equal(FailureReason.NoSolution, failure.Reason);
        Assert.Contains(message, failure.Message);
    }

    [Fact]
    public void No_scheme_claims_a_real_root_of_an_equation_without_one() => Assert.All(
        Enum.GetValues<NonsymmetricScheme>(),
        scheme => Assert.Throws<SolverException<DenseNonsymmetricResult>>(
            () => Solve(Parse("0.3 1; -1 0"), 1, new DenseNonsymmetricIteration(scheme))));

    [Fact]
    public void A_start_of_the_wrong_shape_is_refused() => Assert.Throws<InvalidInputException>(
        () => Solve(TwoTimeScales, 2, new DenseNonsymmetricIteration { InitialSolution = Build.Dense(2, 3) }));

    private static DenseNonsymmetricResult Solve(Matrix<double> h, int n, DenseNonsymmetricMethod method = null)
    {
        int m = h.RowCount - n;
        return DenseNonsymmetric.Solve(
            h.SubMatrix(0, n, 0, n), h.SubMatrix(0, n, n, m), h.SubMatrix(n, m, 0, n), h.SubMatrix(n, m, n, m), method);
    }
}
