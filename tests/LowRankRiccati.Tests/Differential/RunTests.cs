using LowRankRiccati.Differential;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Tests.Differential;

public class RunTests
{
    private static readonly VaryingSystem Small = VaryingSystem.Small;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void Every_grid_point_is_reported_once_however_long_the_start_up(int steps)
    {
        List<double> streamed = [];
        var method = new Bdf(4, steps) { KeepSolutions = true, OnSolution = (t, _) => streamed.Insert(0, t) };

        var result = DifferentialRiccati.Solve(new(t => Small.At(t).Control, 1) { StartTime = 0.3 }, method);

        Assert.Equal(Enumerable.Range(0, steps + 1).Select(k => 0.3 + (0.7 * k / steps)), streamed,
            (x, y) => Math.Abs(x - y) < 1e-15);
        Assert.Equal(streamed, result.Gain.Times);
        foreach (var (t, x, gain) in streamed.Zip(result.Solutions, result.Gain.Gains))
            Reference.AssertClose(Small.At(t).B.Transpose() * x.ToDense() * Small.At(t).Mass, gain, 1e-13);
    }

    [Fact]
    public void Cancelling_keeps_the_finished_steps()
    {
        using var source = new CancellationTokenSource();
        var method = new Bdf(2, 10) { OnSolution = (t, _) => (t < 0.65 ? source : null)?.Cancel() };

        var partial = Assert.Throws<SolverCanceledException<DifferentialRiccatiResult>>(
            () => DifferentialRiccati.Solve(Small.Problem, method, null, source.Token)).PartialResult;

        var whole = DifferentialRiccati.Solve(Small.Problem, new Bdf(2, 10));
        Assert.Equal((false, StopReason.Canceled, 4), (partial.Converged, partial.StopReason, partial.Steps));
        Assert.Equal(whole.Gain.Gains.Skip(6), partial.Gain.Gains);
        Assert.Empty(whole.Solutions);
    }

    [Theory]
    [InlineData("nan", "At t = 0.5, A has a NaN entry in row 1, column 1.")]
    [InlineData("order", "At t = 0.5, A is 3 x 3, but it must be 2 x 2, because it has that size at the end")]
    [InlineData("inputs", "At t = 0.5, B is 2 x 2, but it must be 2 x 1, because it has that size at the end")]
    [InlineData("outputs", "At t = 0.5, C is 2 x 2, but it must be 1 x 2, because it has that size at the end")]
    [InlineData("singular", "At t = 0.5, E is singular")]
    [InlineData("algebraic", "At t = 0.5, E has rank 1, but rank 2 at the end")]
    public void Bad_coefficients_are_named_with_their_time(string fault, string message)
    {
        var good = Small.At(1);
        var bad = fault switch
        {
            "nan" => good with { A = double.NaN * good.A },
            "order" => TestSystem.Random(3, seed: 1),
            "inputs" => good with { B = good.A },
            "outputs" => good with { C = good.A },
            "singular" => good with { E = TestSystem.Build.Dense(2, 2, 1) },
            _ => good with { E = TestSystem.Of(new[,] { { 1.0, 0 }, { 0, 0 } }) },
        };
        var problem = new DifferentialRiccatiProblem(t => (t == 0.5 ? bad : good).Control, 1);

        Assert.All<DifferentialMethod>([new Bdf(3, 4), Splitting.Strang(4)], method =>
            Assert.StartsWith(message,
                Assert.Throws<InvalidInputException>(() => DifferentialRiccati.Solve(problem, method)).Message));
    }

    [Fact]
    public void Bad_settings_are_refused()
    {
        var one = new double[,] { { 1 } };

        Assert.Throws<InvalidInputException>(() => new Bdf(5, 10));
        Assert.Throws<InvalidInputException>(() => Splitting.Lie(0));
        Assert.Throws<InvalidInputException>(
            () => DifferentialRiccati.Solve(new(Small.At(0).Control, -1), new Bdf(1, 1)));
        Assert.Throws<InvalidInputException>(() => new SnapshotTable([new(1, one, one, one), new(0, one, one, one)]));
        Assert.StartsWith(
            "At t = 2, B is 1 x 2",
            Assert.Throws<InvalidInputException>(
                () => new SnapshotTable([new(1, one, one, one), new(2, one, new double[1, 2], one)])).Message);
    }

    [Fact]
    public void A_solution_that_escapes_to_infinity_fails_with_the_steps_before()
    {
        // -x' = -1 - x^2 from x(3) = 0 is -tan(3 - t), which has a pole at t = 1.43.
        double[,] zero = { { 0 } }, one = { { 1 } };
        var coefficients = new RiccatiProblem(new SparsePencil(zero), one, one) { Q = new[,] { { -1.0 } } };

        Assert.All<DifferentialMethod>([new Bdf(2, 100), Splitting.Strang(100)], method =>
        {
            var failure = Assert.Throws<SolverException<DifferentialRiccatiResult>>(
                () => DifferentialRiccati.Solve(new(coefficients, 3), method));
            Assert.StartsWith("At t = 1.", failure.Message);
            Assert.Equal(-Math.Tan(0.6), failure.PartialResult.Gain.At(2.4)[0, 0], 0.01);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Splitting_refuses_steps_that_the_feedback_outruns(int order)
    {
        // -x' = 1 - x^2 settles at 1, from a huge terminal cost too.
        double[,] zero = { { 0 } }, one = { { 1 } }, huge = { { 1e4 } };
        var problem = new DifferentialRiccatiProblem(new RiccatiProblem(new SparsePencil(zero), one, one), 20)
        {
            TerminalOutput = huge,
        };
        Func<int, Splitting> split = order == 1 ? Splitting.Lie : Splitting.Strang;

        var failure = Assert.Throws<SolverException<DifferentialRiccatiResult>>(
            () => DifferentialRiccati.Solve(problem, split(2)));
        Assert.Contains("take more steps", failure.Message);
        Assert.Equal(1, DifferentialRiccati.Solve(problem, split(200)).Gain.At(0)[0, 0], 0.06);
    }

    [Fact]
    public void Equal_patterns_share_an_analysis_within_a_scope_only()
    {
        SparseAnalysis first;
        using (new SharedAnalyses())
        {
            first = Analyze(3);
            Assert.NotSame(first, Analyze(4));
            Assert.Same(first, Analyze(3));
        }

        Assert.NotSame(first, Analyze(3));

        static SparseAnalysis Analyze(int order) =>
            SharedAnalyses.For(CompressedColumns.Identity(order), symmetric: true);
    }
}
