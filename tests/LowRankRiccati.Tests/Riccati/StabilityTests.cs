using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.RiccatiTests;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Only the stabilising solution is returned, and where there is none the error says why.</summary>
public class StabilityTests
{
    public static TheoryData<string> Methods => ["radi", "newton", "newton-galerkin"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_unseen_unstable_mode_is_stabilised(string method)
    {
        var system = new TestSystem(Diagonal(1, -1), Column(1, 1), Column(0, 1).Transpose());

        var result = Riccati.Solve(system.Control, Method(method));

        AssertClose(Care(system).X, result.Solution!.ToDense(), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_unseen_unstable_mode_is_found_among_ten_thousand(string method)
    {
        double[] eigenvalues = [1, .. Enumerable.Range(1, 9999).Select(i => -1.0 * i)];
        var system = new TestSystem(
            Diagonal(eigenvalues), Build.Dense(10_000, 1, 1), Build.Dense(1, 10_000, (_, j) => j == 1 ? 1 : 0));

        var gain =
            Riccati.Solve(system.Control, Method(method) with { FeedbackOnly = method != "newton-galerkin" }).Gain;

        // The cost sees only the first two states, so the gain is that of the small problem.
        var small = Care(new TestSystem(Diagonal(1, -1), Column(1, 1), Column(0, 1).Transpose())).K;
        AssertClose(small.Append(Build.Dense(1, 9998)), gain, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    [InlineData("sda")]
    public void Without_any_weight_on_the_state_unstable_modes_are_mirrored(string method)
    {
        var system = new TestSystem(Diagonal(2, -1), Column(1, 1), Column(0, 0).Transpose());
        var larger = Random(20, seed: 3, growth: 3) with { C = Build.Dense(1, 20) };
        var chosen = method == "sda" ? new Sda() : Method(method);

        AssertClose(Column(4, 0).Transpose(), Riccati.Solve(system.Control, chosen).Gain, 1e-9);
        AssertClose(Care(larger).K, Riccati.Solve(larger.Control, chosen).Gain, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Integrators_get_the_textbook_gain(string method)
    {
        var system = new TestSystem(Of(new double[,] { { 0, 1 }, { 0, 0 } }), Column(0, 1), Build.DenseIdentity(2));

        AssertClose(Column(1, Math.Sqrt(3)).Transpose(), Riccati.Solve(system.Control, Method(method)).Gain, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_plant_that_cannot_be_stabilised_is_refused(string method)
    {
        var system = new TestSystem(Diagonal(1, -1), Column(0, 1), Build.DenseIdentity(2));

        var failure =
            Assert.Throws<SolverException<RiccatiResult>>(() => Riccati.Solve(system.Control, Method(method)));

        Assert.Equal("The system is not stabilisable: B cannot move the eigenvalue 1.", failure.Message);
        Assert.Equal(FailureReason.NoSolution, failure.Reason);
        Assert.False(failure.PartialResult.IsStable);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_unseen_mode_on_the_axis_is_refused(string method)
    {
        var a = Of(new double[,] { { 0, 1, 0 }, { -1, 0, 0 }, { 0, 0, -1 } });
        foreach (double weight in new[] { 0, 1 })
        {
            var system = new TestSystem(a, Column(0, 1, 1), Column(0, 0, weight).Transpose());

            var failure =
                Assert.Throws<SolverException<RiccatiResult>>(() => Riccati.Solve(system.Control, Method(method)));

            Assert.Equal(
                "There is no stabilising solution: the weights do not see the eigenvalue 0 +- 1i "
                    + "on the imaginary axis.",
                failure.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Six_unstable_modes_of_a_reaction_need_no_initial_gain(string method)
    {
        // The growth exceeds the eigenvalues (2, 5, 5, 8, 10, 10) pi^2 of the diffusion, of which two pairs are double.
        var system = Grid(12, growth: 105, inputs: 4, outputs: 2);
        var s = system.C.Transpose() * Build.Dense(2, 4, (i, j) => 0.1 * (i + j - 2));

        var plain = Riccati.Solve(system.Control, Method(method));
        var crossed = Riccati.Solve(new(system.Pencil, system.B, system.C) { S = s }, Method(method));

        AssertClose(Care(system).K, plain.Gain, 1e-7);
        AssertClose(Care(system, s: s).K, crossed.Gain, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_double_integrator_hidden_in_a_plant_is_stabilised_if_seen_and_refused_if_not(string method)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var (plant, mix) = (Random(10, seed), Random(12, seed + 100).Mass);
            var a = mix * plant.A.DiagonalStack(Of(new double[,] { { 0, 1 + (20 * seed) }, { 0, 0 } })) * mix;
            var (b, e) =
                (mix * plant.B.Stack(Build.Dense(2, 2, 1)), mix * plant.Mass.DiagonalStack(Diagonal(1, 1)) * mix);
            var seen = new TestSystem(a, b, plant.C.Append(Build.Dense(3, 2, 1)) * mix, e);
            var unseen = seen with { C = plant.C.Append(Build.Dense(3, 2)) * mix };

            AssertClose(Care(seen).K, Riccati.Solve(seen.Control, Method(method)).Gain, 1e-7);
            var failure =
                Assert.Throws<SolverException<RiccatiResult>>(() => Riccati.Solve(unseen.Control, Method(method)));
            Assert.EndsWith("on the imaginary axis.", failure.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_weight_below_the_rounding_of_the_other_terms_gives_the_gain_of_least_effort(string method)
    {
        var system = Random(20, seed: 3, growth: 3);

        var result = Riccati.Solve((system with { C = 1e-8 * system.C }).Control, Method(method));

        AssertClose(Care(system with { C = 0 * system.C }).K, result.Gain, 1e-8);
        Assert.Equal(StopReason.RoundingFloor, result.StopReason);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Three_integrators_get_the_Butterworth_gain(string method)
    {
        var a = Of(new double[,] { { 0, 1, 0 }, { 0, 0, 1 }, { 0, 0, 0 } });
        var system = new TestSystem(a, Column(0, 0, 1), Column(1, 0, 0).Transpose());

        AssertClose(Column(1, 2, 2).Transpose(), Riccati.Solve(system.Control, Method(method)).Gain, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Badly_scaled_equations_do_not_make_a_mode_look_uncontrollable(string method)
    {
        var system = Grid(7, growth: 30, velocity: 3, inputs: 2, outputs: 2) with { B = Build.Random(49, 2, seed: 1) };
        var d = Diagonal([.. Enumerable.Range(0, 49).Select(i => Math.Pow(10, (i / 4.0) - 6))]);
        var scaled = new TestSystem(d * system.A, d * system.B, system.C, d);

        AssertClose(Care(system).K, Riccati.Solve(scaled.Control, Method(method)).Gain, 1e-7);
    }

    [Fact]
    public void Inexact_solves_do_not_hide_an_unstable_mode()
    {
        var system = new TestSystem(Diagonal(3, -1, -2), Column(0, 1, 1), Column(0, 1, 1).Transpose());
        var mix = Random(3, seed: 14).Mass;
        var pencil = new DensePencil(system, mix, mix) { SolveError = 1e-9 };

        var failure = Assert.Throws<SolverException<LyapunovResult>>(() =>
            Lyapunov.Solve(LyapunovProblem.Controllability(pencil, system.B), new() { Tolerance = 1e-6 }));

        Assert.Equal("A is not stable: the system has the eigenvalue 3.", failure.Message);
    }

    [Fact]
    public void The_evidence_is_named()
    {
        Assert.Equal(StabilityEvidence.Definiteness, Riccati.Solve(Grid(10).Control).StabilityEvidence);
        Assert.Equal(StabilityEvidence.Decay, Riccati.Solve(Random(40, seed: 12).Control).StabilityEvidence);
    }

    private static Matrix<double> Diagonal(params double[] entries) => Build.SparseOfDiagonalArray(entries);

    private static Matrix<double> Column(params double[] entries) => Build.DenseOfColumnArrays(entries);
}
