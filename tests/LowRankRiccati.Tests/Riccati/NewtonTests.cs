using LowRankRiccati.Shifts;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class NewtonTests
{
    private static readonly Newton Kleinman = new() { Inexact = false, LineSearch = false };

    // Heavy weights, so that the first full step overshoots by far.
    private static readonly TestSystem Demanding = Weighted(Grid(12, velocity: 10, inputs: 2, outputs: 2), 300);

    [Fact]
    public void The_history_holds_the_true_residuals_with_and_without_line_search()
    {
        var system = Demanding;
        foreach (var method in new[] { Kleinman, new Newton() })
        {
            for (int steps = 1; steps <= 3; steps++)
            {
                var result = Riccati.Solve(system.Control, method with { Tolerance = 0, MaxSteps = steps });

                Assert.Equal(1, result.ResidualHistory[steps] / CareResidual(system, result.Solution!.ToDense()), 1e-8);
                Assert.Equal(steps, result.NewtonSteps.Count);
            }
        }
    }

    [Fact]
    public void Line_search_minimises_the_residual_along_the_step()
    {
        var system = Demanding;
        var one = Kleinman with { Tolerance = 0, MaxSteps = 1 };
        var full = Riccati.Solve(system.Control, one).Solution!.ToDense();

        var searched = Riccati.Solve(system.Control, one with { LineSearch = true });

        double t = searched.NewtonSteps[0].StepLength;
        Assert.InRange(t, 0, 0.5);
        AssertClose(t * full, searched.Solution!.ToDense(), 1e-10);
        Assert.True(
            CareResidual(system, t * full) < Math.Min(
                CareResidual(system, 0.99 * t * full), CareResidual(system, 1.01 * t * full)));
    }

    [Fact]
    public void Each_acceleration_saves_what_it_should()
    {
        var problem = Demanding.Control;
        var plain = Riccati.Solve(problem, Kleinman);

        Assert.True(Riccati.Solve(problem, Kleinman with { LineSearch = true }).Steps < plain.Steps);
        Assert.True(InnerSteps(Riccati.Solve(problem, Kleinman with { Inexact = true })) < 0.75 * InnerSteps(plain));
        Assert.True(
            InnerSteps(Riccati.Solve(problem, Kleinman with { Adi = new() { ProjectEvery = 1 } })) < InnerSteps(plain));
        var projected = Riccati.Solve(problem, Kleinman with { Project = true });
        Assert.InRange(projected.Steps, 1, 2);
        Assert.True(projected.NewtonSteps[0].Projected);

        static int InnerSteps(RiccatiResult result) => result.NewtonSteps.Sum(step => step.InnerHistory.Count - 1);
    }

    [Fact]
    public void A_gain_that_stays_zero_does_not_end_the_inexact_steps()
    {
        var system = Demanding with { B = 0 * Demanding.B };

        var result = Riccati.Solve(system.Control, new Newton());

        AssertClose(ObservabilityGramian(system), result.Solution!.ToDense(), 1e-9);
    }

    [Fact]
    public void Factorisations_are_shared_across_steps()
    {
        var result =
            Riccati.Solve(Demanding.Control, Kleinman with { Adi = new() { Shifts = new PenzlShifts { Count = 10 } } });

        Assert.InRange(result.Steps, 6, 50);
        Assert.InRange(result.Work.Factorizations, 10, 30);
    }

    [Fact]
    public void An_initial_gain_is_used_if_it_stabilises_and_refused_if_not()
    {
        var system = Random(40, seed: 13, growth: 4);
        var r = Of(new[,] { { 2, 0.5 }, { 0.5, 1 } });
        var problem = new RiccatiProblem(system.Pencil, system.B, system.C) { R = r };
        var gain = Care(system, r: r).K;

        var result = Riccati.Solve(problem, Kleinman with { InitialGain = gain });
        var failure = Assert.Throws<SolverException<RiccatiResult>>(
            () => Riccati.Solve(problem, Kleinman with { InitialGain = 0.01 * gain }));

        Assert.Equal(1, result.Steps);
        AssertClose(gain, result.Gain, 1e-8);
        Assert.StartsWith("The initial gain does not stabilise the system", failure.Message);
    }

    [Fact]
    public void Without_a_tolerance_the_other_criteria_end_both_loops()
    {
        var system = Demanding;
        var (outer, inner) = (Kleinman with { Tolerance = 0 }, new Adi { Tolerance = 0 });
        var stagnating = outer with { StopOnStagnation = true, Adi = inner with { StopOnStagnation = true } };
        var settling = outer with { ChangeTolerance = 1e-12, Adi = inner with { ChangeTolerance = 1e-14 } };

        var first = Riccati.Solve(system.Control, stagnating);
        var second = Riccati.Solve(system.Control, settling with { FeedbackOnly = true });

        Assert.Contains(first.StopReason, new[] { StopReason.Stagnation, StopReason.SmallGainChange });
        Assert.All(first.NewtonSteps, step => Assert.Equal(StopReason.Stagnation, step.InnerStopReason));
        Assert.Equal(StopReason.SmallGainChange, second.StopReason);
        Assert.All(second.NewtonSteps, step => Assert.Equal(StopReason.SmallUpdate, step.InnerStopReason));
        Assert.InRange(CareResidual(system, first.Solution!.ToDense()), 0, 1e-13);
        AssertClose(first.Gain, second.Gain, 1e-12);
    }

    private static TestSystem Weighted(TestSystem system, double weight) => system with { C = weight * system.C };
}
