using LowRankRiccati.Reduction;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>The units of the states and of the equations do not change the answer.</summary>
public class ScalingTests
{
    private static readonly Dictionary<string, TestSystem> Systems = new()
    {
        ["coupled"] = Random(40, seed: 9),
        ["unstable grid"] = Grid(7, growth: 30, velocity: 3, inputs: 2, outputs: 2),
        ["point to point"] = Grid(6) with { B = 50 * Unit(36, 30), C = 10 * Unit(36, 8).Transpose() },

        // A alone says nothing of how these states are scaled.
        ["modal"] = new(
            Build.SparseOfDiagonalArray([.. Enumerable.Range(1, 40).Select(i => -0.1 * i * i)]),
            Build.Dense(40, 1, (i, _) => i % 5 == 4 ? 0 : 1),
            Build.Dense(1, 40, (_, j) => j % 7 == 6 ? 0 : Math.Cos(j))),
    };

    public static MatrixTheoryData<string, string> SystemsAndMethods =>
        new(Systems.Keys, ["radi", "feedback-only", "newton", "newton-galerkin", "sda"]);

    [Theory]
    [MemberData(nameof(SystemsAndMethods))]
    public void The_gain_is_the_same_in_both_time_domains(string name, string method)
    {
        var (system, sampled) = (Systems[name], Systems[name].CrankNicolson(0.05));
        var (gain, sampledGain) = (Care(system).K, SampledSystems.Solve(sampled).K);
        RiccatiMethod chosen = method switch
        {
            "feedback-only" => new Radi { FeedbackOnly = true },
            "sda" => new Sda(),
            _ => RiccatiTests.Method(method),
        };

        Assert.All(Scalings(system.Order), scaling =>
        {
            var back = Inverse(scaling.States);
            AssertClose(gain, Riccati.Solve(Scaled(system, scaling).Control, chosen).Gain * back, 1e-7);
            AssertClose(sampledGain, Riccati.Solve(Scaled(sampled, scaling).Dare(), chosen).Gain * back, 1e-7);
        });
    }

    [Fact]
    public void Filters_cross_terms_and_initial_gains_are_scaled_along()
    {
        var system = Systems["coupled"];
        var s = 0.1 * system.C.Transpose() * Build.Dense(3, 2, (i, j) => i - j);
        var gain = Care(system, s: s).K;

        Assert.All(Scalings(system.Order), scaling =>
        {
            var (scaled, t) = (Scaled(system, scaling), scaling.States);
            var filter =
                new RiccatiProblem(scaled.Dual.Pencil, scaled.Dual.B, scaled.Dual.C) { IsFilter = true, S = t * s };
            var control = new RiccatiProblem(scaled.Pencil, scaled.B, scaled.C) { S = t * s };
            var restarted = Riccati.Solve(control, new Newton { InitialGain = gain * t, Inexact = false });

            AssertClose(gain, Riccati.Solve(filter).Gain.Transpose() * Inverse(t), 1e-7);
            AssertClose(gain, restarted.Gain * Inverse(t), 1e-7);
            Assert.InRange(restarted.Steps, 1, 2);
        });
    }

    [Fact]
    public void A_descriptor_system_keeps_an_output_whose_state_is_tiny()
    {
        var grid = Grid(8, velocity: 3, inputs: 2, outputs: 2);
        var c = Build.Dense(2, 64, (i, j) => j % 7 == 3 ? 0 : i == 0 ? 1 : j == 0 ? 300 : 0);
        var e = Build.SparseOfDiagonalArray([.. Enumerable.Range(0, 64).Select(i => i % 7 == 3 ? 0.0 : 1)]);
        var system = new TestSystem(grid.A, e * grid.B, c, e);
        var gain = Riccati.Solve(system.Control).Gain;

        Assert.All(Scalings(64), scaling =>
            AssertClose(gain, Riccati.Solve(Scaled(system, scaling).Control).Gain * Inverse(scaling.States), 1e-7));
    }

    [Fact]
    public void The_reported_residual_is_in_the_users_units()
    {
        var scaled = Scaled(Systems["coupled"], Scalings(40)[1]);

        var result = Riccati.Solve(scaled.Control, new Radi { Tolerance = 1e-6 });

        Assert.Equal(1, result.Residual / CareResidual(scaled, result.Solution!.ToDense()), 0.3);
    }

    [Theory]
    [InlineData("coupled")]
    [InlineData("modal")]
    [InlineData("point to point")]
    public void The_Hankel_values_are_the_same(string name)
    {
        var system = Systems[name];
        var product =
            ControllabilityGramian(system) * system.Mass.Transpose() * ObservabilityGramian(system) * system.Mass;
        double[] expected =
            [.. product.Evd().EigenValues.Select(x => Math.Sqrt(x.Magnitude)).OrderDescending().Take(3)];

        Assert.All(Scalings(system.Order), scaling =>
        {
            var scaled = Scaled(system, scaling);
            var values = ModelReduction.Reduce(scaled.A, scaled.B, scaled.C, scaled.E, order: 3).HankelValues;
            Assert.All(expected, (value, i) => Assert.Equal(value, values[i], 1e-7 * expected[0]));
        });
    }

    [Theory]
    [InlineData("coupled")]
    [InlineData("modal")]
    [InlineData("point to point")]
    public void The_Gramian_is_the_same_in_the_users_norm(string name)
    {
        var gramian = ControllabilityGramian(Systems[name]);

        Assert.All(Scalings(gramian.RowCount), scaling =>
        {
            var (scaled, back) = (Scaled(Systems[name], scaling), Inverse(scaling.States));
            AssertClose(back * gramian * back, Lyapunov.Solve(scaled.A, scaled.B, scaled.E).Solution.ToDense(), 1e-7);
        });
    }

    // Tiny equations, and states from 1e-6 to 1e6: in order, mixed, without the equations, and symmetrically.
    private static (Matrix<double> Equations, Matrix<double> States)[] Scalings(int n)
    {
        var (one, graded, mixed) = (Build.SparseIdentity(n), Powers(i => i), Powers(i => i * 11 % n));
        return [(1e-12 * one, one), (Inverse(graded), graded), (Inverse(mixed), mixed), (one, mixed), (mixed, mixed)];

        Matrix<double> Powers(Func<int, int> place) => Build.SparseOfDiagonalArray(
            [.. Enumerable.Range(0, n).Select(i => Math.Pow(10, (12.0 * place(i) / (n - 1)) - 6))]);
    }

    private static TestSystem Scaled(TestSystem system, (Matrix<double> Equations, Matrix<double> States) by) => new(
        by.Equations * system.A * by.States,
        by.Equations * system.B,
        system.C * by.States,
        by.Equations * system.Mass * by.States);

    private static Matrix<double> Inverse(Matrix<double> diagonal) =>
        Build.SparseOfDiagonalVector(1 / diagonal.Diagonal());

    private static Matrix<double> Unit(int n, int place) => Build.Dense(n, 1, (i, _) => i == place ? 1 : 0);
}
