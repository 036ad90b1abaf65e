using System.CommandLine;
using System.Text.Json.Nodes;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.IO;

namespace LowRankRiccati.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> source =
        new("FILE[:VARIABLE]") { Description = "A file, a matrix or struct in a MAT file, a folder or a prefix" };

    private readonly Argument<string> target =
        new("OUT") { Description = "A .mat file, a folder, or for one matrix an .mtx or .mtx.gz file" };

    public ConvertCommand()
        : base(
            "convert",
            "Copy matrices between MAT and Matrix Market files.",
            SampleSystem,
            "lrr convert plate.mat plate",
            "lrr convert plate.mat:E mass.mtx")
    {
        Add(source);
        Add(target);
    }

    public override void Run(Invocation call)
    {
        string path = call.Get(target)!;
        var copied = SystemFile.Convert(call.Get(source)!, path);
        JsonObject matrices = [], skipped = [];
        foreach (string name in copied.MatrixNames)
        {
            matrices[name] = Format.Json(copied[name], copied.SourceOf(name)!);
            call.Report.Line(name, $"{Format.Shape(copied[name]),-16} from {copied.SourceOf(name)}");
        }

        foreach (var (name, what) in copied.Skipped)
        {
            skipped[name] = what;
            call.Report.Notice($"{name} is {what}, and is left out.");
        }

        call.Report.Set("matrices", matrices);
        call.Report.Set("skipped", skipped);
        call.Report.Add("output", "Written", path);
    }
}
