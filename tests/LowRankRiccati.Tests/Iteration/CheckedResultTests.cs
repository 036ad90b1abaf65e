using LowRankRiccati.Shifts;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>
/// What every solve promises, whatever the equation: honest reports, typed failures, bounded resources.
/// </summary>
public class CheckedResultTests
{
    private static readonly TestSystem Plant = Random(50, seed: 20);

    [Theory]
    [InlineData("radi", false)]
    [InlineData("radi", true)]
    [InlineData("newton", false)]
    [InlineData("newton", true)]
    public void Inaccurate_solves_do_not_get_past_the_probe(string method, bool feedbackOnly)
    {
        var problem = new RiccatiProblem(new DensePencil(Plant) { SolveError = 1e-7 }, Plant.B, Plant.C);

        var failure = Assert.Throws<SolverException<RiccatiResult>>(() =>
            Riccati.Solve(problem, RiccatiTests.Method(method) with { FeedbackOnly = feedbackOnly }));

        Assert.Equal(FailureReason.CheckFailed, failure.Reason);
        Assert.InRange(failure.PartialResult.ResidualHistory[^1], 0, 1e-10);
        Assert.InRange(failure.PartialResult.Residual, 1e-8, 1e-6);
    }

    [Fact]
    public void Too_few_steps_throw_with_the_partial_result_unless_asked_for()
    {
        var few = new Radi { MaxSteps = 5 };

        var failure = Assert.Throws<SolverException<RiccatiResult>>(() => Riccati.Solve(Plant.Control, few));
        var bestEffort = Riccati.Solve(Plant.Control, few, new() { BestEffort = true });
        var fixedSteps = Riccati.Solve(Plant.Control, few with { Tolerance = 0 });

        Assert.Equal(FailureReason.NotConverged, failure.Reason);
        foreach (var result in new[] { failure.PartialResult, bestEffort, fixedSteps })
        {
            Assert.True(result is { Converged: false, IsStable: false, Steps: 5, StopReason: StopReason.MaxSteps });
            Assert.Equal(1, result.Residual / CareResidual(Plant, result.Solution!.ToDense()), 1e-6);
        }
    }

    [Theory]
    [InlineData("radi")]
    [InlineData("newton")]
    [InlineData("newton-galerkin")]
    public void A_tolerance_below_rounding_ends_at_the_floor(string method)
    {
        var result = Riccati.Solve(Plant.Control, RiccatiTests.Method(method) with { Tolerance = 1e-20 });

        Assert.True(result is { Converged: true, StopReason: StopReason.RoundingFloor });
        Assert.InRange(result.Residual, 1e-17, 1e-12);
        Assert.InRange(result.BackwardError, 0, result.Residual);
    }

    [Theory]
    [InlineData("radi")]
    [InlineData("newton")]
    public void Progress_is_reported_and_cancelling_keeps_what_was_reached(string method)
    {
        using var source = new CancellationTokenSource();
        var seen = new List<SolverProgress>();
        var observer = new Observer(progress =>
        {
            seen.Add(progress);
            if (progress.Residual < 1e-6)
                source.Cancel();
        });

        var canceled = Assert.Throws<SolverCanceledException<RiccatiResult>>(() =>
            Riccati.Solve(Plant.Control, RiccatiTests.Method(method), new() { Progress = observer }, source.Token));

        var partial = canceled.PartialResult;
        Assert.Equal(StopReason.Canceled, partial.StopReason);
        Assert.Equal(1, partial.Residual / CareResidual(Plant, partial.Solution!.ToDense()), 1e-4);
        Assert.InRange(partial.Residual, 1e-10, 0.5);
        Assert.Equal(seen.Select(progress => progress.Step).Distinct().Order(), seen.Select(progress => progress.Step));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4000, 4)]
    public void The_memory_budget_bounds_the_factorisations(long budget, int mostAlive)
    {
        var pencil = new DensePencil(Plant);

        var result = Riccati.Solve(new(pencil, Plant.B, Plant.C), options: new() { MemoryBudget = budget });

        AssertClose(Care(Plant).K, result.Gain, 1e-8);
        Assert.InRange(pencil.MostAlive, 1, mostAlive);
        Assert.Equal(0, pencil.Alive);
        Assert.Equal(pencil.Factorized.Count, result.Work.Factorizations);
    }

    [Fact]
    public void Shifts_that_are_used_once_are_not_kept()
    {
        var system = Grid(8);
        var pencil = new DensePencil(system);

        Riccati.Solve(new(pencil, system.B, system.C), new Radi { Shifts = new HamiltonianShifts() });

        Assert.InRange(pencil.MostAlive, 1, pencil.Factorized.Count / 2);
    }

    [Fact]
    public void The_same_input_and_thread_count_give_the_same_bits()
    {
        var system = Grid(120, velocity: 400, inputs: 3, outputs: 4);
        var options = new SolverOptions { Threads = 3 };

        RiccatiResult first = Riccati.Solve(system.Control, options: options),
            second = Riccati.Solve(system.Control, options: options);

        Assert.Equal(first.Gain, second.Gain);
        Assert.Equal(first.Solution!.Z, second.Solution!.Z);
        Assert.InRange(Riccati.Residual(system.Control, first.Solution.Z), 0, 1e-10);
    }

    [Fact]
    public void Stagnation_and_small_updates_stop_ADI()
    {
        var problem = LyapunovProblem.Controllability(Plant.Pencil, Plant.B);

        var stagnated = Lyapunov.Solve(problem, new() { Tolerance = 0, StopOnStagnation = true });
        var settled = Lyapunov.Solve(problem, new() { Tolerance = 0, ChangeTolerance = 1e-12 });

        Assert.Equal(StopReason.Stagnation, stagnated.StopReason);
        Assert.Equal(StopReason.SmallUpdate, settled.StopReason);
        Assert.InRange(stagnated.ResidualHistory[^1], 1e-17, 1e-13);
        Assert.InRange(ControllabilityResidual(Plant, settled.Solution.ToDense()), 0, 1e-11);
    }
}
