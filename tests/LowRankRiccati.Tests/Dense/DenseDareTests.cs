using LowRankRiccati.Dense;
using LowRankRiccati.IO;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

public sealed class DenseDareTests
{
    private static readonly DenseProblem Example = new(
        true, Parse("0.4 0.2 0.2; -0.6 0 0.1; 0 0 0.1"), Parse("1; 0; 1"), Parse("3 1 1; 1 2 0; 1 0 2"));

    private readonly Random random = new(3);

    [Fact]
    public void A_published_solution_is_reproduced()
    {
        var result = Example.Solve();
        AssertClose(Parse("3.6590085409 1.0407861936 0.9379715209"), result.X.SubMatrix(0, 1, 0, 3), 1e-10);
        Assert.Equal(0.2321, result.ClosedLoopEigenvalues.Max(mode => mode.Magnitude), 1e-4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Singular_A_and_R_are_no_obstacle(double r)
    {
        var result = DenseDare.Solve(Parse("0 1; 0 0"), Parse("0; 1"), Parse("1 0; 0 1"), Build.Dense(1, 1, r));
        AssertClose(Parse("1 0; 0 2"), result.X, 1e-15);
        Assert.InRange(result.Gain.FrobeniusNorm(), 0, 1e-15);
    }

    [Theory]
    [InlineData("2 0; 0 0.5", "0 0; 0 1")]
    [InlineData("1 0; 0 -1", "1 0; 0 1")]
    [InlineData("1e4 1; 0 -1", "1 0; 0 1")]
    [InlineData("0.5 1; 0 -0.2", "0 0; 0 0")]
    public void Awkward_modes_are_stabilised(string a, string q)
    {
        var problem = new DenseProblem(true, Parse(a), Parse("1; 1"), Parse(q));
        problem.AssertSolvedBy(problem.Solve().X);
    }

    [Fact]
    public void An_ill_conditioned_E_and_a_tiny_R_are_solved()
    {
        var e = random.NextMass(6) * Build.DenseDiagonal(6, 6, i => Math.Pow(0.1, i / 2.0)) * random.NextMass(6);
        var problem = DenseProblem.Random(random, true, 6, 6) with
        {
            E = e,
            R = 1e-14 * Build.DenseIdentity(6),
            S = Build.Dense(6, 6),
        };
        problem.AssertSolvedBy(problem.Solve().X);
    }

    [Fact]
    public void A_benchmark_with_tiny_weights_and_a_cross_term_is_solved()
    {
        var file = MatFile.Read(TestFiles.PublicData("carex/gendare_20170120.mat"));
        var problem = new DenseProblem(true, file["A"], file["B"], file["Q"]) { R = file["R"], S = file["S"] };
        problem.AssertSolvedBy(problem.Solve().X);
    }

    [Theory]
    [InlineData("2 0; 0 0.5", "0; 1", "1 0; 0 1", "no input reaches its mode 2")]
    [InlineData("-1 0; 0 0.5", "0; 1", "1 0; 0 1", "no input reaches its mode -1")]
    [InlineData("1 0; 0 -1", "1; 1", "0 0; 0 0", "on the unit circle, and Q does not see it")]
    [InlineData("0.6 0.8; -0.8 0.6", "0; 1", "0 0; 0 0", "0.6 + 0.8i lies on the unit circle")]
    [InlineData("1 1; 0 1", "0; 1", "0 0; 0 1", "Q does not see it")]
    [InlineData("0.5 1; 0 0.2", "0; 1", "-1 0; 0 0", "the extended pencil has the eigenvalue")]
    public void A_missing_solution_is_explained_in_any_coordinates(string a, string b, string q, string cause)
    {
        for (int trial = 0; trial < 40; trial++)
        {
            var basis = trial == 0 ? Build.DenseIdentity(2) : random.NextMass(2);
            var problem = new DenseProblem(true, Parse(a), Parse(b), Parse(q)).Transformed(basis.Inverse(), basis);
            var error = Assert.Throws<SolverException>(() => problem.Solve());
            Assert.Contains(cause, error.Message);
            Assert.Equal(FailureReason.NoSolution, error.Reason);
        }
    }

    [Fact]
    public void An_input_without_effect_or_cost_is_refused() => Assert.Contains(
        "pencil is singular",
        Assert.Throws<SolverException>(
            () => DenseDare.Solve(Parse("0.5"), Parse("0"), Parse("1"), Parse("0"))).Message);

    [Theory]
    [InlineData(false, 3.65900854086)]
    [InlineData(true, 3.65900854028)]
    public void The_fixed_point_iterations_take_the_published_course(bool schulz, double entry)
    {
        var form = new Hamiltonian(Example.A.ToBlock(), Example.B.Transpose().Gram().ToBlock(), Example.Q.ToBlock());
        var method = new FixedPoint { Schulz = schulz };
        Assert.Equal(entry, (method with { MaxSteps = 8 }).Iterate(form).State[0, 0], 1e-11);
        Example.AssertSolvedBy(Example.Solve(method).X);
    }

    [Fact]
    public void The_bounds_enclose_the_eigenvalues()
    {
        for (int trial = 0; trial < 100; trial++)
        {
            int n = random.Next(1, 7);
            var (a, b) = (random.NextMatrix(n, n), random.NextMatrix(n, random.Next(1, 8)) * (trial % 5));
            var q = random.NextMatrix(random.Next(1, 8), n).Gram();
            a *= random.NextDouble() / a.L2Norm();
            var (bounds, values) = (DareBounds.Of(a, b, q), DenseDare.Solve(a, b, q).X.Svd().S);
            for (int k = 1; k <= n; k++)
            {
                Assert.InRange(values.Take(k).Sum(), bounds.LowerSum(k) - 1e-12, bounds.UpperSum(k) + 1e-12);
                Assert.InRange(values.Take(k).Aggregate((x, y) => x * y), 0, bounds.UpperProduct(k) + 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(45)]
    public void A_Stein_equation_with_singular_and_unstable_A_is_solved(int n)
    {
        var (a, e, x) = (random.NextMatrix(n, n), random.NextMass(n), random.NextMatrix(n, n).Gram());
        a.ClearColumn(0);
        AssertClose(x, DenseStein.Solve(a, (e * x * e.Transpose()) - (a * x * a.Transpose()), e), 1e-11);
    }

    [Fact]
    public void A_singular_Stein_equation_names_its_eigenvalues() => Assert.Matches(
        "(2 and 0.5|0.5 and 2) have the product 1",
        Assert.Throws<SolverException>(() => DenseStein.Solve(Parse("2 1; 0 0.5"), Parse("1 0; 0 1"))).Message);

    [Fact]
    public void A_size_that_cannot_fit_is_refused_at_once()
    {
        var a = Build.SparseIdentity(1_000_000);
        Assert.Contains("GB", Assert.Throws<InvalidInputException>(() => DenseDare.Solve(a, a, a)).Message);
        Assert.Contains("GB", Assert.Throws<InvalidInputException>(() => DenseStein.Solve(a, a)).Message);
    }
}
