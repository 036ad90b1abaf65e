using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonsymmetric;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;
using static LowRankRiccati.Tests.Nonsymmetric.MMatrixProblem;

namespace LowRankRiccati.Tests.Nonsymmetric;

public class LinearIterationTests
{
    private static readonly LinearIteration[] Linearised =
        [new Ali(), new Mli { Solves = 1 }, new Mli(), new Mli { Solves = 6 }];

    // Du and Yan, Example 4.1.
    [Theory]
    [InlineData(8, new[] { 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2 }, new[] { 71, 38, 27, 21, 18, 18, 24, 32 })]
    [InlineData(10, new[] { 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2 }, new[] { 98, 53, 38, 30, 26, 23, 30, 42 })]
    [InlineData(15, new[] { 0.25, 1, 1.5, 1.75, 2 }, new[] { 247, 81, 63, 58, 69 })]
    public void SorAli_takes_the_published_steps(int q, double[] relaxations, int[] steps)
    {
        var (problem, s) = WithConstantSolution(q);

        foreach (var (omega, count) in relaxations.Zip(steps))
            AssertClose(s, AssertSteps(count, problem, new SorAli { Relaxation = omega }, overAllTerms: true), 1e-10);
    }

    // Their largest size has a B with entries down to -0.0205, and another limit than the planted one.
    [Fact]
    public void The_published_grid_of_order_900_is_refused() => Assert.Contains(
        "B has the entry -0.0",
        Assert.Throws<InvalidInputException>(() => WithConstantSolution(30).Problem.Solve(new SorAli())).Message);

    // Lu and Ma 2015, Example 1.
    [Theory]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void The_linearised_iterations_take_the_published_steps_on_a_grid(double xi)
    {
        var problem = new MMatrixProblem(Laplacian(16), Tridiagonal(256), xi * Tridiagonal(256), Laplacian(16));

        Assert.All(Linearised.Zip([44, 87, 22, 15]), run => AssertSteps(run.Second, problem, run.First));
    }

    // Their Example 2.
    [Theory]
    [InlineData(0.2, new[] { 9, 18, 7, 7 })]
    [InlineData(0.5, new[] { 10, 19, 9, 9 })]
    [InlineData(1, new[] { 11, 21, 11, 11 })]
    public void The_linearised_iterations_take_the_published_steps_on_a_chain(double xi, int[] steps)
    {
        var a = Build.Dense(256, 256, (i, j) => i == j ? 3 : j == i + 1 ? -1 : 0);
        var problem = new MMatrixProblem(a, Build.DenseIdentity(256), xi * Build.DenseIdentity(256), a);

        Assert.All(Linearised.Zip(steps), run => AssertSteps(run.Second, problem, run.First));
    }

    // Their Example 3, with B from the lower left block.
    [Fact]
    public void The_linearised_iterations_take_the_published_steps_on_random_rates()
    {
        var (a, b, c, d) = Draw(new Random(1), 500, 500, speed: 1, loss: 0, spread: 1);
        var kappa = 10 * Build.DenseIdentity(500);
        var problem = new MMatrixProblem(a + kappa, b, 0.2 * c, d + kappa);

        Assert.All(Linearised.Zip([15, 30, 11]), run => AssertSteps(run.Second, problem, run.First));
    }

    [Fact]
    public void In_the_critical_case_they_crawl_and_fail_with_their_last_iterate()
    {
        foreach (var method in new LinearIteration[] { new Ali(), new SorAli() })
        {
            var failure = Assert.Throws<SolverException<MMatrixResult>>(() => Critical.Solve(method));
            Assert.Equal((FailureReason.NotConverged, 2000), (failure.Reason, failure.PartialResult.Steps));
            Assert.InRange(0.5 - failure.PartialResult.X[0, 0], 1.5e-4, 3.5e-4);
        }
    }

    private static (MMatrixProblem Problem, Matrix<double> S) WithConstantSolution(int q)
    {
        var (a, c, s) = (Laplacian(q).ToBlock(), Tridiagonal(q * q).ToBlock(), (Ones(q * q, q * q) / 50).ToBlock());
        var b = (a * s) + (s * a) - (s * c * s);
        return (new(a.ToMathNet(), b.ToMathNet(), c.ToMathNet(), a.ToMathNet()), s.ToMathNet());
    }

    private static Matrix<double> Laplacian(int q) => Build.Dense(q * q, q * q, (i, j) =>
        i == j ? 4 + (200.0 / ((q + 1) * (q + 1)))
        : Math.Abs((i / q) - (j / q)) + Math.Abs((i % q) - (j % q)) == 1 ? -1
        : 0);

    private static Matrix<double> Tridiagonal(int n) =>
        Build.Dense(n, n, (i, j) => Math.Max(0, 2 - Math.Abs(i - j)) / 50.0);

    // The papers stop once a relative residual in the infinity norm is below 1e-12.
    private static Matrix<double> AssertSteps(
        int steps, MMatrixProblem problem, LinearIteration method, bool overAllTerms = false)
    {
        var (a, b, c, d) = (problem.A.ToBlock(), problem.B.ToBlock(), problem.C.ToBlock(), problem.D.ToBlock());
        var equation = problem.Equation;
        var before = Enumerable.Range(1, steps - 1).Aggregate(equation.Graph.Zero, (x, _) => method.Step(equation, x));
        var last = method.Step(equation, before);
        Assert.InRange(1e-12, Residual(last), Residual(before));
        return last.AsMatrix();

        double Residual(Block<double> x)
        {
            Block<double>[] terms = [b, x * c * x, -(x * d), -(a * x)];
            return Norm(terms.Aggregate((sum, term) => sum + term)) / (overAllTerms ? terms.Sum(Norm) : Norm(b));
        }

        static double Norm(Block<double> x) => x.AsMatrix().InfinityNorm();
    }
}
