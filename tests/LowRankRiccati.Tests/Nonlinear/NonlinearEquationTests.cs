using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonlinear;
using LowRankRiccati.Tests.Dense;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Nonlinear;

public class NonlinearEquationTests
{
    private static readonly Matrix<double> One = Parse("1");

    [Theory]
    [InlineData(1, false, -1, 1)]
    [InlineData(1, false, -0.6, 2)]
    [InlineData(2, false, -0.5, 2)]
    [InlineData(3, true, -0.3, 1)]
    [InlineData(1, true, 2, 1)]
    [InlineData(2, false, 0.5, 3)]
    public void A_planted_solution_is_found(int power, bool subtract, double exponent, int copies)
    {
        var random = new Random(2);
        var x = random.NextMass(6).Gram() + Build.DenseIdentity(6);
        var c = random.NextMass(6 * copies).Gram() * (copies > 1 ? 0.1 : 0);
        var (a, b) = (0.08 * random.NextMatrix(6 * copies, 6), 0.2 * random.NextMatrix(6 * copies, 6));
        var m = Build.DenseIdentity(copies).KroneckerProduct(x) - c;
        var sum = (a.Transpose() * Power(m, exponent) * a) + (b.Transpose() * m.Inverse() * b);
        var problem = new NonlinearProblem(x.Power(power) + (subtract ? -sum : sum), (a, exponent), (b, -1))
        {
            Power = power,
            Subtract = subtract,
            C = c,
        };
        var (plain, newton) =
            (NonlinearEquation.Solve(problem), NonlinearEquation.Solve(problem, new(NonlinearScheme.Newton)));

        AssertClose(x, plain.X, 1e-13);
        AssertClose(x, newton.X, 1e-13);
        Assert.InRange(newton.Steps, 1, 4);
        Assert.Equal(exponent < 0, plain.IsMaximal);
        Assert.Equal(exponent < 0 ? true : null, NonlinearEquation.HasSolution(problem));
        Assert.Equal(exponent < 0 && subtract, newton.ErrorBound is < 1e-12);
    }

    [Fact]
    public void Newton_takes_over_where_the_fixed_point_crawls_or_swings()
    {
        Assert.Equal(0.5, NonlinearEquation.Solve(new(One, (Parse("0.5"), -1))).X[0, 0], 2e-7);
        Assert.Equal(
            1000, NonlinearEquation.Solve(new(One, (One * Math.Sqrt(999e3), -1)) { Subtract = true }).X[0, 0], 1e-9);
        Assert.Equal(
            3, NonlinearEquation.Solve(new(One, (One * Math.Sqrt(54), -3)) { Subtract = true }).X[0, 0], 1e-13);
    }

    [Theory]
    [InlineData(NonlinearScheme.FixedPoint, 1e8)]
    [InlineData(NonlinearScheme.Schulz, 1e4)]
    [InlineData(NonlinearScheme.Newton, 1e8)]
    public void An_ill_conditioned_iteration_ends_at_rounding_level(NonlinearScheme scheme, double condition)
    {
        var random = new Random(8);
        var root = random.NextMatrix(12, 12).QR().Q * Build.DenseDiagonal(12, 12, i => Math.Pow(condition, -i / 22.0));
        var (inner, x) = (0.1 * random.NextMatrix(12, 12), root * root.Transpose());
        var problem =
            new NonlinearProblem(x + (inner * root.Transpose()).Gram(), (root * inner * root.Transpose(), -1));
        var result = NonlinearEquation.Solve(problem, new(scheme));

        AssertClose(x, result.X, 1e-15 * condition);
        Assert.InRange(result.Steps, 1, 50);
    }

    [Fact]
    public void A_smaller_root_is_not_passed_off_as_the_maximal_one()
    {
        var problem = new NonlinearProblem(One, (Parse("0.4"), -1));
        var failure = Assert.Throws<SolverException<NonlinearResult>>(
            () => NonlinearEquation.Solve(problem, new(NonlinearScheme.Newton) { InitialSolution = Parse("0.25") }));

        Assert.Equal(FailureReason.CheckFailed, failure.Reason);
        Assert.Equal(0.2, failure.PartialResult.X[0, 0], 1e-14);
        Assert.Equal(0.8, NonlinearEquation.Solve(problem).X[0, 0], 1e-13);
    }

    [Theory]
    [InlineData("0.501", null)]
    [InlineData("1.1", false)]
    public void Every_scheme_reports_an_equation_without_a_solution(string a, bool? foreseen)
    {
        var problem = new NonlinearProblem(One, (Parse(a), -1));

        Assert.Equal(foreseen, NonlinearEquation.HasSolution(problem));
        Assert.All<NonlinearIteration>(
            [null, .. Enum.GetValues<NonlinearScheme>().Select(scheme => new NonlinearIteration(scheme))],
            method => Assert.Equal(
                FailureReason.NoSolution,
                Assert.Throws<SolverException>(() => NonlinearEquation.Solve(problem, method)).Reason));
    }

    // x - a^2 x^3 = 1 has a positive root up to a^2 = 4 / 27.
    [Fact]
    public void The_existence_tests_are_sharp_for_a_symmetric_cubic_equation()
    {
        NonlinearProblem Cubic(double a) =>
            new(Parse("1 0; 0 1"), (a * Parse("0.6 0.8; 0.8 -0.6"), 3)) { Subtract = true };

        Assert.True(NonlinearEquation.HasSolution(Cubic(0.384)));
        Assert.False(NonlinearEquation.HasSolution(Cubic(0.386)));
        Assert.InRange(NonlinearEquation.Solve(Cubic(0.384)).X[0, 0], 1.4, 1.5);
        Assert.Equal(
            FailureReason.NoSolution,
            Assert.Throws<SolverException>(() => NonlinearEquation.Solve(Cubic(0.386))).Reason);
    }

    [Theory]
    [InlineData("1 2; 2 1", "0 0; 0 0", "0 0; 0 0", -1, "Q is not positive definite")]
    [InlineData("1 2; 0 9", "0 0; 0 0", "0 0; 0 0", -1, "Q is not symmetric")]
    [InlineData("1 0; 0 1", "0 0; 0 0; 0 0", "0 0; 0 0", -1, "A_1 is 3 x 2")]
    [InlineData("1 0; 0 1", "0 0; 0 0", "0 0; 0 -1", -1, "C is not positive semidefinite")]
    [InlineData("1 0; 0 1", "0 0; 0 0", "0 0; 0 0", double.NaN, "exponent of term 1")]
    [InlineData("1 0; 0 1", "0 0; 0 0", "0 0; 0 0", 2, "negative exponents")]
    [InlineData("2 0; 0 1", "0 0; 0 0", "0 0; 0 0", -1, "X + sum A' X^-1 A = I")]
    public void Bad_data_are_named(string q, string a, string c, double exponent, string message) => Assert.Contains(
        message,
        Assert.Throws<InvalidInputException>(() => NonlinearEquation.Solve(
            new(Parse(q), (Parse(a), exponent)) { C = Parse(c) }, new(NonlinearScheme.SymmetrizedProduct))).Message);

    private static Matrix<double> Power(Matrix<double> m, double p)
    {
        var evd = m.Evd(Symmetricity.Symmetric);
        return evd.EigenVectors * Build.DenseOfDiagonalVector(evd.D.Diagonal().PointwisePower(p))
            * evd.EigenVectors.Transpose();
    }
}
