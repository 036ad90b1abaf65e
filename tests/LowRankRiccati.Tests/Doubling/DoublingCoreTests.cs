using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonlinear;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Doubling;

/// <summary>The nonsymmetric equation is C + X A + D X - X B X = 0, with H = [A -B; -C -D].</summary>
public sealed class DoublingCoreTests
{
    [Theory]
    [InlineData(0, 1 / 3.0, 10, 10)]
    [InlineData(1 / 3.0, 1 / 3.0, 9, 9)]
    public void Both_algorithms_find_a_known_minimal_solution(double a, double b, int sdaSteps, int reductionSteps)
    {
        var h = Parse("3 0 -1.5 -1.5; 0 3 -2.9 -0.1; 1.9 1 -3 0.1; 1.9 1 0.1 -3").ToBlock();
        var (sda, reduction) = SolveBothWays(h, 2, a, b);

        var exact = (Parse("1.9 1; 1.9 1") / 3).ToBlock();
        TestBlocks.AssertClose(exact, sda.State, 1e-13);
        TestBlocks.AssertClose(exact, reduction.State, 1e-13);
        Assert.Equal((sdaSteps, reductionSteps), (sda.Steps, reduction.Steps));
    }

    [Theory]
    [InlineData(8, 7, 7)]
    [InlineData(16, 8, 8)]
    [InlineData(64, 9, 9)]
    public void The_affine_start_wins_where_the_diagonals_differ(int n, int sdaSteps, int reductionSteps)
    {
        const double Small = 1e-4;
        var h = new Block<double>(2 * n, 2 * n);
        h[..n, ..n].Add(Small, Block<double>.Generate(n, n, (i, j) =>
            i == j ? (i == 0 ? 3 : i == n - 1 ? 2 : 4) : Math.Abs(i - j) == 1 ? -1 : 0));
        h[..n, n..].Add(-Small, Block<double>.Generate(n, n, (i, j) => j - i is 0 or 1 ? 1 : 0));
        h[n.., ..n].Add(1, Block<double>.Generate(n, n, (i, j) => i - j is 0 or 1 ? 1 : 0));
        h[n.., n..].Add(-1, Block<double>.Generate(n, n, (i, j) => i == j ? n + Math.Min(i, 1) : -1));

        var affine = SolveBothWays(h, n, 0, 1 / (4 * Small));
        var cayley = SolveBothWays(h, n, 1.0 / (n + 1), 1.0 / (n + 1));
        Assert.Equal((2, 3), (affine.Sda.Steps, affine.Reduction.Steps));
        Assert.Equal((sdaSteps, reductionSteps), (cayley.Sda.Steps, cayley.Reduction.Steps));
        TestBlocks.AssertClose(affine.Sda.State, cayley.Reduction.State, 1e-12);
    }

    [Fact]
    public void A_rectangular_equation_and_its_dual_are_solved()
    {
        var random = new Random(1);
        var h = Block<double>.Generate(12, 12, (i, j) => (i < 5 ? 1 : -1) * (i == j ? 12 : -random.NextDouble()));
        var form = DoublingForm<double>.Of(MatrixPencil<double>.Moebius(h, 0.05, 0.08), 5)!.Converge(1e-13, 30).State;

        var (x, y) = (form.X, form.Y);
        TestBlocks.AssertClose(x, SolveBothWays(h, 5, 0.05, 0.08).Reduction.State, 1e-14);
        TestBlocks.AssertClose(h[5.., ..5] + (h[5.., 5..] * x), x * (h[..5, ..5] + (h[..5, 5..] * x)), 1e-14);
        TestBlocks.AssertClose(h[..5, 5..] + (h[..5, ..5] * y), y * (h[5.., 5..] + (h[5.., ..5] * y)), 1e-14);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_critical_equation_keeps_half_its_digits_for_either_extremal_solution(double g)
    {
        var h = Parse("6 0 -9 0; 0 -3 0 -4; 0 -9 -6 0; -9 -18 0 3") / 9;
        double s = -g * Math.Sqrt(13);
        double[,] exact = { { 2 * (13 + (2 * s)) / 39, 3 / s }, { 3 / s, 3 * ((9 * s) - 13) / 52 } };
        var x = SolveBothWays(h.ToBlock(), 2, g, g).Sda.State;
        TestBlocks.AssertClose(Build.DenseOfArray(exact).ToBlock(), x, 1e-6);
    }

    [Fact]
    public void The_reciprocal_equation_gets_its_maximal_solution()
    {
        // X is maximal exactly if the eigenvalues of X^-1 C lie in the unit circle.
        var (x, contraction) = (Parse("3 1; 1 2"), Parse("0.5 0.7; -0.2 0.6"));
        var c = x * contraction;
        AssertClose(x, Reciprocal(c, x + (c.Transpose() * contraction)), 1e-14);
    }

    [Fact]
    public void A_reciprocal_equation_without_a_solution_fails() => Assert.Equal(
        FailureReason.NoSolution,
        Assert.Throws<SolverException>(
            () => Reciprocal(Parse("50 20; 10 60"), Parse("3 2; 2 4"))).Reason);

    [Fact]
    public void A_reciprocal_equation_on_the_border_of_solvability_is_solved() =>
        Assert.Equal(0.5, Reciprocal(Parse("0.5"), Parse("1"))[0, 0], 1e-7);

    private static Matrix<double> Reciprocal(Matrix<double> c, Matrix<double> q) =>
        NonlinearEquation.Solve(new(q, (c, -1)), new(NonlinearScheme.CyclicReduction)).X;

    private static (Limit<Block<double>> Sda, Limit<Block<double>> Reduction) SolveBothWays(
        Block<double> h, int inside, double a, double b)
    {
        var pencil = MatrixPencil<double>.Moebius(h, a, b);
        return (
            DoublingForm<double>.Of(pencil, inside)!.Converge(1e-13, 30).Select(form => form.X),
            QuadraticEquation.Subspace(pencil, inside, 1e-13, 30)!);
    }
}
