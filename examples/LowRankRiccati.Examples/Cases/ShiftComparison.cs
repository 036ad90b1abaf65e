using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

/// <summary>
/// Benner, Mena and Saak, "On the parameter selection problem in the Newton-ADI iteration for large-scale Riccati
/// equations" (2008).
/// </summary>
internal sealed class ShiftComparison()
    : Case("shift-comparison", "Benner, Mena and Saak: shifts in Newton-ADI", plots: true)
{
    public override void Run(Report report, Input input)
    {
        report.Note("The paper gives only plots, and no weights; here Q = R = 1. Its tube flow lacks a mesh.");
        report.Note("Every Lyapunov equation is solved in full here, so shifts change the ADI steps only.");

        report.Note("Convection, diffusion and reaction, n = 84. B = C' is open; here it is the first grid line.");
        var line = Matrix<double>.Build.Dense(84, 1, (i, _) => i < 7 ? 1 : 0);
        var reactor = new LinearSystem(Matrix<double>.Build.Sparse(84, 84, ReactorEntry), line, line.Transpose());
        Compare(report, "Reaction, n = 84", reactor, new(353.39, 1114.61, angle: 0.2023), penzlClaim: "slower");

        report.Note("The heat equation of lyapack-r1, n = 400.");
        double nearest = 8 * Math.Pow(21 * Math.Sin(Math.PI / 42), 2);
        var exact = new SpectralBounds(nearest, (8 * 21 * 21) - nearest);
        Compare(report, "Heat, n = 400", Lyapack.Heat(20), exact, penzlClaim: "about the same");
    }

    private static void Compare(
        Report report, string name, LinearSystem plant, SpectralBounds bounds, string penzlClaim)
    {
        var problem = new RiccatiProblem(new SparsePencil(plant.A), plant.B, plant.C);
        var gain = Riccati.Solve(problem).Gain;
        double distance = 0;
        List<(string?, IEnumerable<double>)> histories = [];

        int exact = Steps("Wachspress, exact bounds", null, new WachspressShifts { Bounds = bounds });
        int estimated = Steps("Wachspress, estimated", "as with exact bounds", new WachspressShifts());
        Steps("Penzl", penzlClaim, Lyapack.Shifts);
        Steps("Leja", "not tried", new LejaShifts());
        report.AtMost("ADI steps, estimated over exact", "about 1", (double)estimated / exact, 1.25);
        report.AtMost("Largest distance from RADI's gain", null, distance, 1e-8);
        report.Draw(Panels.Convergence($"{name}: the last Newton step", "ADI step", tolerance: 0, histories));

        int Steps(string label, string? claim, ShiftStrategy shifts)
        {
            var result = Riccati.Solve(problem, Lyapack.PlainNewton with { Adi = new() { Shifts = shifts } });
            distance = Math.Max(distance, Measures.Distance(gain, result.Gain));
            report.Show(label, claim, $"{result.Steps} Newton, {Measures.InnerSteps(result)} ADI steps");
            histories.Add((label, result.NewtonSteps[^1].InnerHistory));
            return Measures.InnerSteps(result);
        }
    }

    // Twelve grid lines of seven nodes.
    private static double ReactorEntry(int row, int column) => (column - row) switch
    {
        0 => -734,
        1 when column % 7 > 0 => 171,
        -1 when row % 7 > 0 => -9,
        7 or -7 => 196,
        _ => 0,
    };
}
