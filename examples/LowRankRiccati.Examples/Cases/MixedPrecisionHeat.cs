using System.Diagnostics;
using LowRankRiccati.Dense;

namespace LowRankRiccati.Examples.Cases;

internal sealed class MixedPrecisionHeat() : Case(
    "mixed-precision", "Doubling in single precision, refined in double", new Sizes(Default: 20, Small: 10))
{
    public override void Run(Report report, Input input)
    {
        var plant = Lyapack.Heat(input.Size);
        var q = plant.C.TransposeThisAndMultiply(plant.C);
        var reference = Riccati.Solve(plant.A, plant.B, plant.C).Gain;
        (string Name, DenseRiccatiMethod Method)[] methods =
        [
            ("Sign function", new SignFunction()),
            ("Doubling", new DenseSda()),
            ("Mixed, full", new MixedPrecision()),
            ("Mixed, low rank", new MixedPrecision { LowRank = true }),
        ];

        report.Note($"The heat equation with {plant.A.RowCount} states. Each time includes refinement and checks.");
        report.Note("The published runs, on a steel profile, end at rounding level with all four methods.");
        foreach (var (name, method) in methods)
        {
            var clock = Stopwatch.StartNew();
            var result = DenseCare.Solve(plant.A, plant.B, q, method: method);
            double seconds = clock.Elapsed.TotalSeconds;
            report.Show(name, null, $"{result.Steps} + {result.RefinementSteps} steps, {seconds:f2} s");
            report.Show("  residual before the final refinement", null, $"{result.ResidualHistory[0]:g2}");
            report.AtMost("  residual", null, result.Residual, 1e-12);
            report.AtMost("  distance from RADI's gain", null, Measures.Distance(result.Gain, reference), 1e-8);
        }
    }
}
