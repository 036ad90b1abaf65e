using System.Text.Json.Nodes;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private readonly SystemOptions systemOptions;

    public InfoCommand()
        : base("info", "List the matrices of a system or a file.", SampleSystem, "lrr info plate.mat") =>
        systemOptions = new(this);

    public override void Run(Invocation call)
    {
        var system = systemOptions.Load(call);
        JsonObject matrices = [], skipped = [];
        foreach (string name in system.Names)
        {
            var matrix = system[name];
            var facts = Facts(matrix, system.SourceOf(name));
            matrices[name] = facts;
            string[] traits =
            [
                matrix.Storage.IsDense ? "dense" : "sparse",
                .. (bool)facts["symmetric"]! ? ["symmetric"] : Array.Empty<string>(),
                $"{facts["nonzeros"]} nonzeros",
                (bool)facts["finite"]! ? $"largest {(double)facts["largest"]!:g3}" : "has NaN or infinite entries",
            ];
            call.Report.Line(name, $"{Format.Shape(matrix),-16} {string.Join(", ", traits)}");
        }

        foreach (var (name, what) in system.Skipped)
        {
            skipped[name] = what;
            call.Report.Line(name, $"not read: {what}");
        }

        call.Report.Set("matrices", matrices);
        call.Report.Set("skipped", skipped);
    }

    private static JsonObject Facts(Matrix<double> matrix, string source)
    {
        var entries = matrix.EnumerateIndexed(Zeros.AllowSkip).Where(entry => entry.Item3 != 0);
        double largest = entries.Aggregate(0.0, (most, entry) => Math.Max(most, Math.Abs(entry.Item3)));
        var facts = Format.Json(matrix, source);
        facts["sparse"] = !matrix.Storage.IsDense;
        facts["symmetric"] = matrix.RowCount == matrix.ColumnCount
            && entries.All(entry => matrix.At(entry.Item2, entry.Item1) == entry.Item3);
        facts["nonzeros"] = entries.LongCount();
        facts["finite"] = double.IsFinite(largest);
        facts["largest"] = Format.Json(largest);
        return facts;
    }
}
