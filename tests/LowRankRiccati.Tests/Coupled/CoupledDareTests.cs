using LowRankRiccati.Coupled;
using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Tests.Dense;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Coupled;

public class CoupledDareTests
{
    private static readonly Matrix<double> P = Parse("0.67 0.17 0.16; 0.30 0.47 0.23; 0.26 0.30 0.44");
    private static readonly Matrix<double> One = Parse("1");

    [Theory]
    [InlineData(CoupledScheme.GaussSeidel, 1)]
    [InlineData(CoupledScheme.Jacobi, 1)]
    [InlineData(CoupledScheme.ChangedVariables, 1)]
    [InlineData(CoupledScheme.GaussSeidel, 100)]
    [InlineData(CoupledScheme.ChangedVariables, 100)]
    public void A_planted_solution_is_found_also_with_indefinite_weights(CoupledScheme scheme, double size)
    {
        var random = new Random(3);
        var x = Enumerable.Range(0, 3).Select(_ => size * random.NextMass(4).Gram()).ToArray();
        var gains = x.Select(_ => random.NextMatrix(2, 4)).ToArray();
        JumpMode[] modes = [.. gains.Select(Plant)];
        var result = CoupledDare.Solve(modes, P, new(scheme));

        Assert.All([0, 1, 2], i => AssertClose(x[i], result.X[i], 1e-11));
        Assert.All([0, 1, 2], i => AssertClose(gains[i], result.Gains[i], 1e-9));
        Assert.Equal(0, CoupledDare.InequalityMargin(modes, P, [.. result.X]), 1e-14);
        Assert.InRange(CoupledDare.InequalityMargin(modes, P, [.. x.Select(part => 1.01 * part)]), -1, -1e-5);

        // The weights that make the form [X + K'K, K'; K, I] for a stable closed loop.
        JumpMode Plant(Matrix<double> k, int i)
        {
            var w = (P[i, 0] * x[0]) + (P[i, 1] * x[1]) + (P[i, 2] * x[2]);
            var (b, b1) = (random.NextMatrix(4, 2), 0.3 * random.NextMatrix(4, 2));
            var (a, a1) = ((0.4 * random.NextMatrix(4, 4)) + (b * k), (0.2 * random.NextMatrix(4, 4)) + (b1 * k));
            return new(a, b, x[i] + k.Gram() - Both(a, a, a1, a1))
            {
                R = Build.DenseIdentity(2) - Both(b, b, b1, b1),
                S = k.Transpose() - Both(a, b, a1, b1),
                Noise = [(a1, b1)],
            };

            Matrix<double> Both(params Matrix<double>[] f) =>
                (f[0].Transpose() * w * f[1]) + (f[2].Transpose() * w * f[3]);
        }
    }

    [Fact]
    public void One_mode_without_noise_is_the_DARE()
    {
        var random = new Random(4);
        var (a, b, q) = (random.NextMatrix(5, 5), random.NextMatrix(5, 2), random.NextMatrix(1, 5).Gram());
        var (coupled, single) = (CoupledDare.Solve([new(a, b, q)], One), DenseDare.Solve(a, b, q));

        AssertClose(single.X, coupled.X[0], 1e-12);
        AssertClose(single.Gain, coupled.Gains[0], 1e-12);
    }

    [Fact]
    public void Inputs_may_repeat_and_have_any_units()
    {
        var random = new Random(5);
        var (a, b, q) = (random.NextMatrix(4, 4), random.NextMatrix(4, 2), Build.DenseIdentity(4));
        var result = CoupledDare.Solve([new(a, b * Parse("1e9 0 1; 0 1e-9 1"), q) { R = Build.Dense(3, 3) }], One);

        AssertClose(DenseDare.Solve(a, b, q, Build.Dense(2, 2)).X, result.X[0], 1e-12);
    }

    [Fact]
    public void The_maximal_solution_is_preferred_to_another_with_a_perfect_residual()
    {
        JumpMode[] unseen = [new(Parse("2"), One, Parse("0"))];

        Assert.Equal(3, CoupledDare.Solve(unseen, One).X[0][0, 0], 1e-13);
        Assert.Equal(0, CoupledDare.Solve([new(Parse("0.9"), One, Parse("0"))], One).X[0][0, 0], 1e-25);
        var failure = Assert.Throws<SolverException<CoupledDareResult>>(
            () => CoupledDare.Solve(unseen, One, new() { InitialSolution = [Parse("0")] }));
        Assert.Equal(FailureReason.CheckFailed, failure.Reason);
    }

    [Theory]
    [InlineData("1.2", "1", "grows without bound")]
    [InlineData("0", "-1", "becomes indefinite")]
    public void An_equation_without_a_solution_is_reported(string noise, string q, string message)
    {
        JumpMode[] modes = [new(Parse("0.5"), One, Parse(q)) { Noise = [(Parse(noise), Parse("0"))] }];
        var failure = Assert.Throws<SolverException>(() => CoupledDare.Solve(modes, One));

        Assert.Equal(FailureReason.NoSolution, failure.Reason);
        Assert.Contains(message, failure.Message);
    }

    [Theory]
    [InlineData("0.5 0.5; 0.3 0.6", "1", "Row 2 of P sums to 0.9")]
    [InlineData("1.5 -0.5; 0 1", "1", "negative entry in row 1, column 2")]
    [InlineData("1", "1", "P is 1 x 1, but it must be 2 x 2")]
    [InlineData("1 0; 0 1", "1 2", "In mode 2, B_1 is 1 x 2")]
    [InlineData("0.5 0.5; 0.5 0.5", "1", "P is singular")]
    [InlineData("0.1 0.9; 0.8 0.2", "1", "P^-1 is positive in row 1, column 2")]
    public void Bad_data_are_named(string p, string b1, string message)
    {
        JumpMode[] modes = [new(One, One, One), new(One, One, One) { Noise = [(One, Parse(b1))] }];

        Assert.Contains(message, Assert.Throws<InvalidInputException>(
            () => CoupledDare.Solve(modes, Parse(p), new(CoupledScheme.ChangedVariables))).Message);
    }
}
