using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public sealed class DiscreteTimeTests
{
    private static readonly TestSystem Plant = Random(24, seed: 1).CrankNicolson(0.1);

    private static readonly Dictionary<string, RiccatiMethod> Methods = new()
    {
        ["radi"] = new Radi(),
        ["radi, feedback only"] = new Radi { FeedbackOnly = true },
        ["newton"] = new Newton(),
        ["newton, feedback only"] = new Newton { FeedbackOnly = true },
        ["newton-galerkin"] = new Newton { Project = true },
    };

    public static TheoryData<string> MethodNames => [.. Methods.Keys];

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Both_Gramians_match_the_dense_ones(double sign)
    {
        var q = Build.DenseOfDiagonalArray([2, sign, 1]);
        var expected = SampledSystems.Solve(Plant with { B = 0 * Plant.B }, q).X;
        var observability = LyapunovProblem.Observability(Plant.Pencil, Plant.C, q) with { IsDiscrete = true };
        var controllability =
            LyapunovProblem.Controllability(Plant.Dual.Pencil, Plant.Dual.B, q) with { IsDiscrete = true };
        AssertClose(expected, Lyapunov.Solve(observability).Solution.ToDense(), 1e-9);
        AssertClose(expected, Lyapunov.Solve(controllability).Solution.ToDense(), 1e-9);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Stable_and_unstable_plants_match_the_dense_solution(string method)
    {
        AssertSolved(Plant, method);
        AssertSolved(Random(24, seed: 2, growth: 2.5).CrankNicolson(0.1), method);
        AssertSolved(Plant with { B = 1e3 * Plant.B }, method);
    }

    [Fact]
    public void A_penalty_on_the_constraint_of_an_index_2_system_changes_nothing()
    {
        // The constraint holds the second state at zero, so its large entry in A has no effect.
        var a = Of(new[,] { { 0.5, 0, 0 }, { 0, 1e3, 1 }, { 0, 1, 0 } });
        var (e, b) = (Build.DenseOfDiagonalArray([1, 1, 0]), Of(new double[,] { { 1 }, { 1 }, { 0 } }));
        var pencil = new TestSystem(a, b, b.Transpose(), e).Pencil;

        var gramian = Lyapunov.Solve(LyapunovProblem.Controllability(pencil, b) with { IsDiscrete = true });
        var control = Riccati.Solve(new RiccatiProblem(pencil, b, b.Transpose()) { IsDiscrete = true });

        double x = (1 + Math.Sqrt(65)) / 8;
        Assert.Equal(4.0 / 3, gramian.Solution.ToDense()[0, 0], 1e-9);
        Assert.Equal(0.5 * x / (1 + x), control.Gain[0, 0], 1e-9);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Weights_and_a_cross_term_enter_control_and_filter(string method)
    {
        Matrix<double> q = Of(new[,] { { 2, 0.5, 0 }, { 0.5, 1, 0 }, { 0, 0, 3 } }),
            r = Of(new[,] { { 2, 0.3 }, { 0.3, 0.5 } }),
            s = Plant.C.Transpose() * Of(new[,] { { 0.3, 0 }, { 0.1, -0.2 }, { 0, 0.4 } });
        var (dual, gain) = (Plant.Dual, SampledSystems.Solve(Plant, q, r, s).K);
        RiccatiProblem control = new(Plant.Pencil, Plant.B, Plant.C) { IsDiscrete = true, Q = q, R = r, S = s },
            filter = new(dual.Pencil, dual.B, dual.C) { IsDiscrete = true, IsFilter = true, Q = q, R = r, S = s };
        AssertClose(gain, Riccati.Solve(control, Methods[method]).Gain, 1e-8);
        AssertClose(gain.Transpose(), Riccati.Solve(filter, Methods[method]).Gain, 1e-8);
    }

    [Fact]
    public void An_indefinite_R_is_accepted()
    {
        var r = Build.DenseOfDiagonalArray([1, -50]);
        var result = Riccati.Solve(new(Plant.Pencil, Plant.B, Plant.C) { IsDiscrete = true, R = r });
        AssertClose(SampledSystems.Solve(Plant, r: r).K, result.Gain, 1e-8);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void The_reported_residual_is_the_discrete_one(string method)
    {
        var plant = Plant with { B = 10 * Plant.B };
        var rough = Methods[method] with { Tolerance = 1e-4 };
        var result = Riccati.Solve(plant.Dare(), rough);
        var x = Riccati.Solve(plant.Dare(), rough with { FeedbackOnly = false }).Solution!;
        double residual = SampledSystems.Residual(plant, x.ToDense());
        Assert.Equal(residual, result.Residual, (0.1 * residual) + 1e-12);
        if (rough is Radi)
            Assert.Equal(residual, result.ResidualHistory[^1], 0.1 * residual);
        Assert.Equal(residual, Riccati.Residual(plant.Dare(), x.Z), 1e-12);
        Assert.Equal(1, result.ResidualHistory[0], 1e-12);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_may_be_singular(string method)
    {
        var shift = new TestSystem(Of(new double[,] { { 0, 1 }, { 0, 0 } }), Column(0, 1), Build.DenseIdentity(2));
        var result = Riccati.Solve(shift.Dare(), Methods[method]);
        Assert.InRange(result.Gain.FrobeniusNorm(), 0, 1e-9);
        if (result.Solution is { } x)
            AssertClose(Build.DenseOfDiagonalArray([1, 2]), x.ToDense(), 1e-9);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Eigenvalues_at_and_near_plus_and_minus_one_are_moved(string method)
    {
        foreach (double first in (double[])[-1, -1 + 1e-9, -1 - 1e-5, -0.98])
            AssertSolved(Modes(first, 1, b: 1, c: 1), method);
        var chain = Of(new double[,] { { -1, 1 }, { 0, -1 } });
        AssertSolved(new(chain, Column(0, 1), Column(1, 0).Transpose()), method);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void An_unseen_unstable_mode_is_stabilised(string method) =>
        AssertSolved(Modes(-2, 0.3, b: 1, c: 0), method);

    [Fact]
    public void An_unseen_unstable_mode_is_found_among_ten_thousand()
    {
        const int N = 10_000;
        var a = Build.SparseOfDiagonalArray([2, .. Enumerable.Range(1, N - 1).Select(i => 0.9 * Math.Cos(i))]);
        var plant = new TestSystem(a, Build.Dense(N, 1, 0.01), Build.Dense(1, N, (_, j) => j == 0 ? 0 : 0.01));
        var gain = Riccati.Solve(plant.Dare()).Gain;

        // The closed loop has the mirror image 1/2 where its return difference vanishes.
        double difference = 1 + Enumerable.Range(0, N).Sum(i => gain[0, i] * 0.01 / (0.5 - a[i, i]));
        Assert.InRange(Math.Abs(difference), 0, 1e-5);
    }

    [Theory]
    [InlineData(2, 0, 1, "not stabilisable: B cannot move the eigenvalue 2.")]
    [InlineData(-1, 0, 1, "not stabilisable: B cannot move the eigenvalue -1.")]
    [InlineData(1, 1, 0, "do not see the eigenvalue 1 on the unit circle.")]
    [InlineData(-1, 1, 0, "do not see the eigenvalue -1 on the unit circle.")]
    public void Without_a_solution_the_error_names_the_eigenvalue(double eigenvalue, double b, double c, string message)
    {
        foreach (var method in Methods.Values)
        {
            var failure = Assert.Throws<SolverException<RiccatiResult>>(
                () => Riccati.Solve(Modes(eigenvalue, 0.3, b, c).Dare(), method));
            Assert.EndsWith(message, failure.Message);
            Assert.Equal(FailureReason.NoSolution, failure.Reason);
        }
    }

    [Fact]
    public void An_unseen_rotation_is_refused()
    {
        var a = Of(new[,] { { 0.6, 0.8, 0 }, { -0.8, 0.6, 0 }, { 0, 0, 0.5 } });
        var plant = new TestSystem(a, Column(1, 1, 1), Column(0, 0, 1).Transpose());
        Assert.All(Methods.Values, method => Assert.EndsWith(
            "0.6 +- 0.8i on the unit circle.",
            Assert.ThrowsAny<SolverException>(() => Riccati.Solve(plant.Dare(), method)).Message));
    }

    [Theory]
    [InlineData(1.5, 1)]
    [InlineData(-1.5, 0)]
    [InlineData(-1, 0)]
    [InlineData(1, 1)]
    public void A_Gramian_needs_eigenvalues_inside_the_circle(double eigenvalue, double b)
    {
        var plant = Modes(eigenvalue, 0.3, b, c: 1);
        var problem = LyapunovProblem.Controllability(plant.Pencil, plant.B) with { IsDiscrete = true };
        var failure = Assert.Throws<SolverException<LyapunovResult>>(() => Lyapunov.Solve(problem));
        Assert.EndsWith(FormattableString.Invariant($"has the eigenvalue {eigenvalue}."), failure.Message);
    }

    [Fact]
    public void Newton_starts_from_a_discrete_gain()
    {
        var plant = Modes(2, -1, b: 1, c: 1);
        var gain = SampledSystems.Solve(plant).K;
        var result = Riccati.Solve(plant.Dare(), new Newton { InitialGain = gain, Inexact = false });
        AssertClose(gain, result.Gain, 1e-9);
        Assert.Equal(1, result.Steps);

        var failure = Assert.Throws<SolverException<RiccatiResult>>(
            () => Riccati.Solve(Modes(2, 0.3, b: 1, c: 1).Dare(), new Newton { InitialGain = 0 * gain }));
        Assert.EndsWith("leaves the eigenvalue 2.", failure.Message);
    }

    [Fact]
    public void Cancellation_keeps_the_partial_result()
    {
        var cancelled = Assert.Throws<SolverCanceledException<RiccatiResult>>(
            () => Riccati.Solve(Plant.Dare(), cancellationToken: new(canceled: true)));
        Assert.Equal(1, cancelled.PartialResult.Residual, 1e-12);
    }

    private static Matrix<double> Column(params double[] entries) => Build.DenseOfColumnArrays(entries);

    // The first mode has the given input and output coefficients.
    private static TestSystem Modes(double first, double second, double b, double c) => new(
        Build.DenseOfDiagonalArray([first, second, 0.5, 0]), Column(b, 1, 1, 1), Column(c, 1, 2, 1).Transpose());

    private static void AssertSolved(TestSystem system, string method)
    {
        var (x, k) = SampledSystems.Solve(system);
        var result = Riccati.Solve(system.Dare(), Methods[method]);
        Assert.True(result.IsStable);
        Assert.InRange(result.Residual, 0, 1e-10);
        AssertClose(k, result.Gain, 1e-8);
        if (result.Solution is not null)
            AssertClose(x, result.Solution.ToDense(), 1e-8);
    }
}
