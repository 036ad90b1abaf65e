using System.Numerics;
using LowRankRiccati.Plots;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

internal sealed class GalerkinSteel() : Case(
    "galerkin-steel",
    "Benner and Saak: projection rescues poor shifts",
    new(Default: 20, Small: 3),
    takesFile: true,
    plots: true)
{
    private const int StepLimit = 250;

    public override void Run(Report report, Input input)
    {
        var plant = SteelProfile.Load(report, input);
        report.Note("The paper has n = 20209 and gives neither set of shifts. The good ones here are Penzl's, and the");
        report.Note("bad ones are those among them that lie far from the origin. Figures are for both Gramians.");
        var pencil = new SparsePencil(plant.A, plant.E);
        LyapunovProblem[] gramians =
            [LyapunovProblem.Controllability(pencil, plant.B), LyapunovProblem.Observability(pencil, plant.C)];
        List<(string?, IEnumerable<double>)> histories = [];

        var good = Solve("Good shifts, no projection", "94 s", Lyapack.Shifts, every: 0);
        var goodProjected = Solve("Good shifts, every step", "79 s", Lyapack.Shifts, every: 1);
        Solve("Good shifts, every fifth", "80 s", Lyapack.Shifts, every: 5);
        var bad = Solve("Bad shifts, no projection", "not converged", new FarShifts(), every: 0);
        var rescued = Solve("Bad shifts, every step", "2075 s", new FarShifts(), every: 1);
        var cheaply = Solve("Bad shifts, every fifth", "368 s", new FarShifts(), every: 5);

        report.AtMost("Good shifts: share of steps, projected", "0.33 to 0.5", goodProjected.Steps / good.Steps, 1);
        report.Holds("Bad shifts converge only with projection", "yes", !bad.Met && rescued.Met && cheaply.Met);
        report.Draw(
            Panels.Convergence("Controllability Gramian, good shifts", "Step", tolerance: 0, histories[..3]),
            Panels.Convergence("Controllability Gramian, bad shifts", "Step", tolerance: 0, histories[3..]));

        (bool Met, double Steps) Solve(string label, string published, ShiftStrategy shifts, int every)
        {
            var adi = new Adi { Shifts = shifts, ProjectEvery = every, MaxSteps = StepLimit };
            var results = Array.ConvertAll(gramians, g => Lyapunov.Solve(g, adi, new() { BestEffort = true }));
            var (steps, seconds) = (results.Sum(r => r.Steps), results.Sum(r => r.Work.Total.TotalSeconds));
            report.Show(label, published, $"{steps} steps, {results.Max(r => r.Residual):0.0e0}, {seconds:f1} s");
            histories.Add((label.Split(", ")[1], results[0].ResidualHistory));
            return (results.All(result => result.Converged), steps);
        }
    }

    /// <summary>Good shifts without those for the slow modes.</summary>
    private sealed record FarShifts : ShiftStrategy
    {
        public override IEnumerable<Complex> Choose(ShiftContext context)
        {
            Complex[] good = [.. Lyapack.Shifts.Choose(context)];
            double nearest = good.Min(shift => shift.Magnitude), farthest = good.Max(shift => shift.Magnitude);
            return good.Where(shift => shift.Magnitude >= Math.Min(16 * nearest, farthest));
        }
    }
}
