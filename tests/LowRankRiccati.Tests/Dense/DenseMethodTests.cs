using System.Numerics;
using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

public sealed class DenseMethodTests
{
    // Each with the residual that it must reach on its own, so that refinement cannot hide a wrong formula.
    private static readonly Dictionary<string, (DenseRiccatiMethod Method, double Residual)> Methods = new()
    {
        ["schur"] = (new DenseSchur(), 1e-11),
        ["sda"] = (new DenseSda(), 1e-11),
        ["cyclic reduction"] = (new DenseCyclicReduction(), 1e-11),
        ["sign"] = (new SignFunction(), 1e-11),
        ["q-doubling"] = (new QDoubling(), 1e-11),
        ["q-doubling, many swaps"] = (new QDoubling { Threshold = 1.1 }, 1e-11),
        ["mixed"] = (new MixedPrecision(), 1e-3),
        ["mixed, low rank"] = (new MixedPrecision { LowRank = true }, 1e-11),
    };

    private readonly Random random = new(4);

    public static MatrixTheoryData<string, bool> Cases => new(Methods.Keys, [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_method_solves_the_full_equation(string name, bool isDiscrete)
    {
        foreach (int n in new[] { 1, 4, 30 })
        {
            var problem = DenseProblem.Random(random, isDiscrete, n, (n + 1) / 2);
            var result = problem.Solve(Methods[name].Method);
            problem.AssertSolvedBy(result.X);
            Assert.InRange(result.ResidualHistory[0], 0, Methods[name].Residual);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_method_refuses_a_system_that_is_not_stabilisable(string name, bool isDiscrete)
    {
        var problem = new DenseProblem(isDiscrete, Parse("2 0; 0 -0.5"), Parse("0; 1"), Parse("1 0; 0 1"));
        var error = Assert.Throws<SolverException>(() => problem.Solve(Methods[name].Method));
        Assert.Contains("not stabilisable", error.Message);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_method_returns_the_root_that_leaves_an_unseen_mode_unstable(string name, bool isDiscrete)
    {
        var problem = new DenseProblem(isDiscrete, Parse("2 0; 0 -0.5"), Parse("1; 1"), Parse("0 0; 0 1"));
        try
        {
            problem.AssertSolvedBy(problem.Solve(Methods[name].Method).X);
        }
        catch (SolverException error) when (Methods[name].Method is DenseSda or DenseCyclicReduction or MixedPrecision)
        {
            Assert.Equal(FailureReason.NotConverged, error.Reason);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dependent_inputs_tiny_rows_and_a_weight_asymmetric_by_rounding_are_accepted(bool isDiscrete)
    {
        var q = Parse("-100 1").Gram();
        q[0, 1] = Math.BitIncrement(q[0, 1]);
        var (a, b, e) = (Parse("2 1; -1 0.5"), Parse("1 0 1; 2 0 2"), Parse("1 1; 0 2"));
        var problem = new DenseProblem(isDiscrete, a, b, q) { E = e };
        var tiny = problem.Transformed(1e-12 * Build.DenseIdentity(2), Build.DenseIdentity(2));
        problem.AssertSolvedBy(1e-24 * tiny.Solve().X);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Newton_converges_from_a_distant_start(bool isDiscrete, bool lineSearch)
    {
        var problem = DenseProblem.Random(random, isDiscrete, 12, 4);
        var start = (problem with { Q = problem.Q + (1e4 * Build.DenseIdentity(12)) }).Solve().X;
        var result = problem.Solve(new DenseNewton { InitialSolution = start, LineSearch = lineSearch });
        problem.AssertSolvedBy(result.X);
        Assert.InRange(result.RefinementSteps, 3, 20);
    }

    [Theory]
    [InlineData(false, 24)]
    [InlineData(true, 1)]
    public void The_line_search_tames_an_enormous_first_step(bool lineSearch, int steps)
    {
        var problem = new DenseProblem(false, Build.Dense(2, 2), Parse("1 0; 0 1"), Parse("1 0; 0 1e-4"));
        var result = problem.Solve(new DenseNewton { InitialSolution = Parse("1 0; 0 1e-8"), LineSearch = lineSearch });
        AssertClose(Parse("1 0; 0 0.01"), result.X, 1e-15);
        Assert.Equal(steps, result.ResidualHistory.Count(residual => residual > 1e-14));
    }

    [Fact]
    public void A_start_that_does_not_stabilise_is_refused() => Assert.Equal(
        FailureReason.Unstable,
        Assert.Throws<SolverException>(() => DenseCare.Solve(
            Parse("1"), Parse("1"), Parse("1"), method: new DenseNewton { InitialSolution = Parse("0.5") })).Reason);

    [Fact]
    public void Q_doubling_splits_a_complex_matrix_whose_subspace_is_nearly_no_graph()
    {
        var (u, t) = (random.NextBlock<Complex>(45, 45), random.NextBlock<Complex>(45, 45));
        for (int j = 0; j < 45; j++)
        {
            t.Column(j)[(j + 1)..].Clear();
            t[j, j] += j < 20 ? -7 : 9;
        }

        u[..20, ..20].Scale(1e-9);
        var a = u * t * new Lu<Complex>(u).Solve(Block<Complex>.Identity(45));
        var start = PermutedForm<Complex>.Of(MatrixPencil<Complex>.Moebius(a, -1, -1), 20)!;
        var basis = start.Converge(threshold: 2, 1e-8, 20).State.Basis().ToMathNet();

        var exact = u.Columns(..20).ToMathNet();
        TestBlocks.AssertClose(basis.ToBlock(), (exact * exact.QR().Solve(basis)).ToBlock(), 1e-11);
        Assert.InRange(basis.Enumerate().Max(entry => entry.Magnitude), 1, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_wrong_dimension_gives_no_subspace(int dimension)
    {
        var basis = random.NextMass(4);
        var a = basis * Build.DenseOfDiagonalArray([-1, -2, 3, 4]) * basis.Inverse();
        var found = StableSubspace.Of(a, 2, new SignFunction()).Basis;
        AssertClose(basis.SubMatrix(0, 4, 0, 2), found * found.Transpose() * basis.SubMatrix(0, 4, 0, 2), 1e-14);
        Assert.Throws<SolverException>(() => StableSubspace.Of(a, dimension));
    }
}
