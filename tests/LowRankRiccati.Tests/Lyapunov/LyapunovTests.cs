using System.Numerics;
using LowRankRiccati.Shifts;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class LyapunovTests
{
    public static TheoryData<string> Strategies => ["auto", "penzl", "projection", "hamiltonian", "given"];

    internal static ShiftStrategy Strategy(string name) => name switch
    {
        "auto" => new AutoShifts(),
        "penzl" => new PenzlShifts(),
        "projection" => new ProjectionShifts(),
        "hamiltonian" => new HamiltonianShifts(),
        _ => new GivenShifts(-2, new Complex(-4, 4), new Complex(-4, -4), -15, new Complex(-60, 1e-9)),
    };

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Both_Gramians_match_the_dense_solution(string shifts)
    {
        var system = Random(60, seed: 1);
        var method = new Adi { Shifts = Strategy(shifts) };

        var controllability = Lyapunov.Solve(LyapunovProblem.Controllability(system.Pencil, system.B), method);
        var observability = Lyapunov.Solve(LyapunovProblem.Observability(system.Pencil, system.C), method);

        AssertClose(ControllabilityGramian(system), controllability.Solution.ToDense(), 1e-8);
        AssertClose(ObservabilityGramian(system), observability.Solution.ToDense(), 1e-8);
        Assert.Null(controllability.Solution.D);
    }

    [Fact]
    public void The_reported_residual_is_the_true_one()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var system = Random(1 + (3 * seed), seed, inputs: 1 + (seed % 4));
            var result = Lyapunov.Solve(system.A, system.B, system.E);

            double residual = ControllabilityResidual(system, result.Solution.ToDense());
            Assert.True(result.Converged);
            Assert.InRange(residual, 0, 1e-10);
            Assert.Equal(residual, result.Residual, (0.3 * residual) + 1e-13);
            Assert.InRange(result.Solution.Z.ColumnCount, 1, system.Order);
        }
    }

    [Fact]
    public void An_indefinite_weight_gives_an_indefinite_core()
    {
        var system = Random(50, seed: 2);
        var q = Of(new double[,] { { 0, 2, 0 }, { 2, 0, 1 }, { 0, 1, -3 } });
        var problem = LyapunovProblem.Observability(system.Pencil, system.C, q);

        var x = Lyapunov.Solve(problem).Solution;

        AssertClose(ObservabilityGramian(system, q), x.Z * x.D! * x.Z.Transpose(), 1e-8);
        Assert.InRange(Lyapunov.Residual(problem, x.Z, x.D), 0, 1e-10);
    }

    [Fact]
    public void The_residual_of_any_factor_matches_the_dense_one()
    {
        var system = Random(40, seed: 3);
        var z = system.C.Transpose();
        var d = Of(new double[,] { { 1, 2, 0 }, { 2, -1, 0 }, { 0, 0, 0.5 } });

        double residual = Lyapunov.Residual(LyapunovProblem.Controllability(system.Pencil, system.B), z, d);

        Assert.Equal(1, residual / ControllabilityResidual(system, z * d * z.Transpose()), 1e-12);
    }

    [Fact]
    public void Default_shifts_find_isolated_oscillations()
    {
        var a =
            Build.SparseOfDiagonalArray([-1, -1, -1, -1, -1, -1, .. Enumerable.Range(1, 1000).Select(i => -1.0 * i)]);
        for (int pair = 0; pair < 3; pair++)
            (a[2 * pair, (2 * pair) + 1], a[(2 * pair) + 1, 2 * pair]) = (100 << pair, -100 << pair);

        var result = Lyapunov.Solve(a, Build.Dense(1006, 1, (i, _) => i < 6 ? 10 : 1));

        Assert.InRange(result.Steps, 1, 99);
        Assert.Equal(303.74273543, Math.Pow(result.Solution.Z.FrobeniusNorm(), 2), 1e-6);
    }

    [Fact]
    public void Compression_drops_columns_and_keeps_the_residual()
    {
        var system = Grid(20, velocity: 10, inputs: 2);
        var problem = LyapunovProblem.Controllability(system.Pencil, system.B);
        var method = new Adi { Shifts = new GivenShifts(-150) };

        var compressed = Lyapunov.Solve(problem, method);
        var whole = Lyapunov.Solve(problem, method with { Compress = false });

        Assert.Equal(2 * whole.Steps, whole.Solution.Z.ColumnCount);
        Assert.InRange(compressed.Solution.Z.ColumnCount, 1, whole.Solution.Z.ColumnCount / 2);
        Assert.InRange(ControllabilityResidual(system, compressed.Solution.ToDense()), 0, 1e-10);
    }

    [Fact]
    public void Wide_dependent_and_zero_columns_are_solved()
    {
        var system = Random(30, seed: 4, inputs: 50);
        system.B.SetColumn(1, system.B.Column(0));
        system.B.ClearColumn(2);

        AssertClose(
            ControllabilityGramian(system), Lyapunov.Solve(system.A, system.B, system.E).Solution.ToDense(), 1e-8);
        Assert.Equal(0, Lyapunov.Solve(system.A, 0 * system.B, system.E).Solution.ToDense().FrobeniusNorm());
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void An_unstable_matrix_is_named_early(string shifts)
    {
        var system = Grid(30, growth: 25);
        var problem = LyapunovProblem.Controllability(system.Pencil, system.B);

        var failure = Assert.Throws<SolverException<LyapunovResult>>(
            () => Lyapunov.Solve(problem, new() { Shifts = Strategy(shifts) }));

        // 25 - 8 (31 sin(pi / 62))^2
        Assert.Equal("A is not stable: the system has the eigenvalue 5.278.", failure.Message);
        Assert.Equal(FailureReason.Unstable, failure.Reason);
        Assert.InRange(failure.PartialResult.Steps, 0, 60);
    }

    [Theory]
    [InlineData(3, 0.5, "0.5")]
    [InlineData(3, 0, "0")]
    [InlineData(5000, 1e-3, "0.001")]
    [InlineData(5000, 1e6, "1e+06")]
    public void An_unstable_mode_that_B_does_not_excite_is_found_too(int order, double eigenvalue, string text)
    {
        var a = Build.SparseOfDiagonalArray([eigenvalue, .. Enumerable.Range(1, order - 1).Select(i => -1.0 * i)]);

        var failure = Assert.Throws<SolverException<LyapunovResult>>(
            () => Lyapunov.Solve(a, Build.Dense(order, 1, (i, _) => Math.Min(i, 1))));

        Assert.Equal($"A is not stable: the system has the eigenvalue {text}.", failure.Message);
    }

    [Fact]
    public void Projection_makes_up_for_poor_shifts()
    {
        var system = Grid(20, velocity: 5);
        var problem = LyapunovProblem.Controllability(system.Pencil, system.B);
        var poor = new Adi { Shifts = new GivenShifts(-3000, -2000), MaxSteps = 100 };

        var projected = Lyapunov.Solve(problem, poor with { ProjectEvery = 5 });

        Assert.Throws<SolverException<LyapunovResult>>(() => Lyapunov.Solve(problem, poor));
        Assert.InRange(ControllabilityResidual(system, projected.Solution.ToDense()), 0, 1e-10);
    }
}
