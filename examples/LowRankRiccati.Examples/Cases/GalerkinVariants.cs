using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

/// <summary>
/// The six variants in the tables of Benner and Saak, "A Galerkin-Newton-ADI method for solving large-scale algebraic
/// Riccati equations" (2010).
/// </summary>
internal static class GalerkinVariants
{
    private static readonly (string Label, bool Outer, int InnerEvery)[] Variants =
    [
        ("No projection", false, 0),
        ("Inner, every step", false, 1),
        ("Inner, every fifth", false, 5),
        ("Outer", true, 0),
        ("Outer and every step", true, 1),
        ("Outer and every fifth", true, 5),
    ];

    /// <summary>Runs them all, and returns the results with no projection and with the outer one.</summary>
    public static (RiccatiResult Plain, RiccatiResult Outer) Compare(
        Report report, LinearSystem plant, string[] published)
    {
        // The first solves pay for compilation, which is no part of the comparison.
        Solve(Lyapack.Convection(12), outer: true, innerEvery: 5);

        report.Note($"Here n = {plant.A.RowCount}. Rows give Newton steps / ADI steps / residual / seconds.");
        report.Note("The published seconds are from MATLAB on a processor of 2008.");
        var results = new List<RiccatiResult>();
        foreach (var ((label, outer, innerEvery), row) in Variants.Zip(published))
        {
            var r = Solve(plant, outer, innerEvery);
            double seconds = r.Work.Total.TotalSeconds;
            report.Show(label, row, $"{r.Steps} / {Measures.InnerSteps(r)} / {r.Residual:0.0e0} / {seconds:f2}");
            results.Add(r);
        }

        report.AtMost("Largest residual", null, results.Max(result => result.Residual), 1e-10);
        report.AtMost(
            "Largest distance between gains", null, results.Max(r => Measures.Distance(r.Gain, results[0].Gain)), 1e-7);
        report.AtMost("Newton steps with outer projection", "1", results[3..].Max(result => result.Steps), 1);
        report.Draw(Panels.NewtonRuns("A mark for each Newton step", Variants.Select(v => v.Label).Zip(results)));
        return (results[0], results[3]);
    }

    private static RiccatiResult Solve(LinearSystem plant, bool outer, int innerEvery) => Riccati.Solve(
        new RiccatiProblem(new SparsePencil(plant.A), plant.B, plant.C),
        Lyapack.PlainNewton with
        {
            Project = outer,
            Adi = new() { Shifts = Lyapack.Shifts, ProjectEvery = innerEvery },
        });
}
