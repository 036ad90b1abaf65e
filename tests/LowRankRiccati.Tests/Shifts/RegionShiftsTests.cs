using System.Numerics;
using LowRankRiccati.Shifts;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.ResonantSystems;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class RegionShiftsTests
{
    public static TheoryData<string> Strategies => ["wachspress", "leja"];

    [Theory]
    [InlineData(1000, 0, 17, -970.96632927, 0, -1.02990183)]
    [InlineData(1000, 0.5, 24, -865.17848207, 0, -1.15583087)]
    [InlineData(4, 1, 13, -2, 1.46778834, -1.35852766)]
    public void Wachspress_shifts_have_the_reference_values(
        double farthest, double angle, int count, double leftmost, double height, double rightmost)
    {
        var shifts = Cycle(new WachspressShifts(), new(1, farthest, angle));

        Assert.Equal(count, shifts.Length);
        Assert.Equal(leftmost, shifts.Min(shift => shift.Real), 1e-8);
        Assert.Equal(height, shifts.Max(shift => shift.Imaginary), 1e-8);
        Assert.Equal(rightmost, shifts.Max(shift => shift.Real), 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.0001)]
    [InlineData(1e3)]
    [InlineData(1e12)]
    public void A_cycle_keeps_its_promise_on_an_interval_and_Leja_points_need_few_more(double farthest)
    {
        var bounds = new SpectralBounds(1, farthest);
        Complex[] optimal = Cycle(new WachspressShifts(), bounds, 1e-6), leja = Cycle(new LejaShifts(), bounds, 1e-6);
        Complex[] interval = [.. Enumerable.Range(0, 2001).Select(i => -Math.Pow(farthest, i / 2000.0))];

        Assert.InRange(LeastDamping(optimal, interval), 0, 1e-6);
        Assert.InRange(LeastDamping(leja, interval), 0, 1.1e-6);
        Assert.InRange(leja.Length, optimal.Length, (1.25 * optimal.Length) + 1);
    }

    [Fact]
    public void Leja_points_cover_the_corners_of_a_sector_which_the_elliptic_region_leaves_out()
    {
        var bounds = new SpectralBounds(1, 1000, 0.5);

        Assert.InRange(LeastDamping(Cycle(new WachspressShifts(), bounds), bounds.Corners), 1e-6, 1e-5);
        Assert.InRange(LeastDamping(Cycle(new LejaShifts(), bounds), bounds.Corners), 0, 1e-8);
    }

    [Fact]
    public void Exact_bounds_need_no_factorisation_beside_the_cycle()
    {
        var plant = Grid(30);
        double nearest = 8 * 31 * 31 * Math.Pow(Math.Sin(Math.PI / 62), 2);
        var shifts = new WachspressShifts { Bounds = new(nearest, (8 * 31 * 31) - nearest) };

        var result = Lyapunov.Solve(LyapunovProblem.Controllability(plant.Pencil, plant.B), new() { Shifts = shifts });

        Assert.Equal(8, result.Work.Factorizations);
        Assert.InRange(result.Steps, 16, 24);
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Adi_solves_a_nonsymmetric_pencil(string name)
    {
        var plant = Random(90, seed: 7);

        AssertClose(ControllabilityGramian(plant), Gramian(plant, Named(name)).Solution.ToDense(), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Radi_and_Newton_find_the_gain_of_stable_and_unstable_plants(string name)
    {
        Adi adi = new() { Shifts = Named(name) };
        RiccatiMethod[] methods =
            [new Radi { Shifts = adi.Shifts }, new Newton { Adi = adi }, new Newton { Adi = adi, Project = true }];
        foreach (var plant in new[] { Random(60, seed: 8), Random(60, seed: 9, growth: 2.5), Oscillators(12, 0.01) })
        {
            var expected = Care(plant).K;
            Assert.All(methods, method => AssertClose(expected, Riccati.Solve(plant.Control, method).Gain, 1e-7));
        }
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void A_few_lightly_damped_pairs_cost_few_steps(string name)
    {
        var result = Gramian(ThreeResonances(), Named(name));

        Assert.Equal(303.74273543, Math.Pow(result.Solution.Z.FrobeniusNorm(), 2), 1e-7);
        Assert.InRange(result.Steps, 1, 100);
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void More_lightly_damped_pairs_than_Arnoldi_steps_still_converge(string name)
    {
        var plant = Oscillators(50, 0.01);

        Assert.InRange(ControllabilityResidual(plant, Gramian(plant, Named(name)).Solution.ToDense()), 0, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Bounds_of_the_open_loop_serve_Newton_although_feedback_moves_eigenvalues_far_outside(string name)
    {
        var plant = Grid(8, velocity: 5, inputs: 2, outputs: 2);
        plant = plant with { B = 1e5 * plant.B };
        var shifts = Named(name) with { Bounds = new(19, 630) };

        var result = Riccati.Solve(plant.Control, new Newton { Adi = new() { Shifts = shifts } });

        AssertClose(Care(plant).K, result.Gain, 1e-7);
        Assert.All(result.NewtonSteps, step => Assert.InRange(step.InnerHistory.Count, 1, 100));
    }

    [Theory]
    [MemberData(nameof(Strategies))]
    public void An_unstable_Gramian_is_refused(string name) =>
        Assert.Equal(
            FailureReason.Unstable,
            Assert.ThrowsAny<SolverException>(() => Gramian(Random(60, seed: 9, growth: 2.5), Named(name))).Reason);

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(2, 1, 0)]
    [InlineData(1, double.NaN, 0)]
    [InlineData(1, 2, 1.6)]
    public void Bounds_that_describe_no_region_are_refused(double nearest, double farthest, double angle) =>
        Assert.Throws<InvalidInputException>(() => new SpectralBounds(nearest, farthest, angle));

    private static RegionShifts Named(string name) => name == "leja" ? new LejaShifts() : new WachspressShifts();

    private static LyapunovResult Gramian(TestSystem plant, ShiftStrategy shifts) =>
        Lyapunov.Solve(LyapunovProblem.Controllability(plant.Pencil, plant.B), new() { Shifts = shifts });

    private static Complex[] Cycle(RegionShifts strategy, SpectralBounds bounds, double reduction = 1e-8) =>
    [
        .. (strategy with { CycleReduction = reduction }).CycleFor(bounds.Corners)
            .SelectMany(shift => shift.Imaginary == 0 ? [shift] : new[] { shift, Complex.Conjugate(shift) }),
    ];

    private static double LeastDamping(Complex[] shifts, Complex[] points) =>
        points.Max(t => shifts.Aggregate(1.0, (product, p) => product * Math.Pow(((t - p) / (t + p)).Magnitude, 2)));
}
