using LowRankRiccati.Differential;
using LowRankRiccati.IO;
using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

/// <summary>Section 4.2.2 of Baran, "Riccati feedback stabilization of the Stefan problem" (2023).</summary>
internal sealed class SteelTimeVarying() : Case(
    "steel-time-varying",
    "Cooling steel whose conductivity changes with time, by BDF2",
    new(Default: 10, Small: 2),
    takesFile: true,
    plots: true)
{
    private const double End = 4500, Conductivity = 26.4, Transfer = 7.0164, Capacity = 7620.0 * 654;

    // The outputs of the Oberwolfach steel profile: differences of temperatures at nodes that all its meshes share.
    private static readonly (int Node, double Weight)[][] Outputs =
    [
        [(59, 3), (3, -1), (21, -1)],
        [(62, 2), (1, -1), (2, -1)],
        [(50, 1), (42, -1)],
        [(54, 1), (46, -1)],
        [(91, 2), (8, -1), (15, -1)],
        [(82, 3), (9, -1), (14, -1), (33, -1)],
    ];

    public override void Run(Report report, Input input)
    {
        var (system, conduction) =
            input.File is { } file ? Read(SystemFile.Load(file), report) : Plate(input.Size, report);
        var problem = new DifferentialRiccatiProblem(At, End);
        report.Note($"n = {system.A.RowCount}. The thesis gives no gains, so halving the step shows the error.");

        var (coarse, middle, fine) = (Solve(32), Solve(64), Solve(128));
        double change = Measures.Distance(middle.Gain.At(0), fine.Gain.At(0));
        double order = Math.Log2(Measures.Distance(coarse.Gain.At(0), middle.Gain.At(0)) / change);
        report.Show("Norm of K(0)", null, $"{fine.Gain.At(0).FrobeniusNorm():g8}");
        report.AtMost("Its change from 64 to 128 steps", null, change, 1e-3);
        report.Check("Order", "2", $"{order:f2}", Math.Abs(order - 2) <= 0.25, $"within 0.25");
        report.AtMost("Largest residual of a step", null, fine.Residual, new Bdf(2, 128).Tolerance);
        report.Draw(Panels.Gains(fine.Gain));

        RiccatiProblem At(double t)
        {
            double excess = 0.1 * (2 + Math.Cos(2 * Math.PI * t / End)) / Conductivity;
            return new(new SparsePencil(system.A + (excess * conduction), system.E), system.B, system.C);
        }

        DifferentialRiccatiResult Solve(int steps)
        {
            var result = DifferentialRiccati.Solve(problem, new Bdf(2, steps));
            report.Show(
                $"{steps} steps", null, $"{result.Work.Total.TotalSeconds:f2} s, rank {result.Solution.Z.ColumnCount}");
            return result;
        }
    }

    // The system at the nominal conductivity, and the part of A that is proportional to it.
    private static (LinearSystem System, Matrix<double> Conduction) Read(SystemFile file, Report report)
    {
        if (file.Find("M_GAMMA") is not { } boundary)
        {
            report.Note("The file does not have conduction and heat transfer apart, so all of A varies.");
            return (new(file.A, file.B, file.C, file.E), file.A);
        }

        var (build, conduction) = (Matrix<double>.Build, -Conductivity / Capacity * file["S"]);
        var b = Transfer / Capacity
            * build.DenseOfColumnVectors(Enumerable.Range(0, 7).Select(i => file[$"B_{i}"].Row(0)));
        var c = build.DenseOfIndexed(
            Outputs.Length,
            b.RowCount,
            Outputs.SelectMany((row, i) => row.Select(term => (i, term.Node, term.Weight))));
        return (new(conduction - (Transfer / Capacity * boundary), b, c, file["M"]), conduction);
    }

    private static (LinearSystem System, Matrix<double> Conduction) Plate(int cells, Report report)
    {
        report.Note("No file is named, so the L-shaped plate stands in for the profile, slowed to fit the horizon.");
        var plate = ModelSystems.HeatPlate(cells);
        return (plate with { E = 4 * End * plate.E }, ModelSystems.HeatPlate(cells, transfer: 0).A);
    }
}
