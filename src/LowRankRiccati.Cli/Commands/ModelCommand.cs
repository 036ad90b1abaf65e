using System.CommandLine;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.IO;

namespace LowRankRiccati.Cli.Commands;

internal sealed class ModelCommand : ToolCommand
{
    private readonly Argument<string> name = new("NAME") { Description = BuiltInModels.Choices };
    private readonly Option<int?> size = BuiltInModels.SizeOption();
    private readonly Option<double?> timeStep =
        OptionOf.NonNegative("--time-step", "Write the discrete-time system of the Crank-Nicolson rule with this step");

    private readonly Option<string> output = Destination.Option();

    public ModelCommand()
        : base("model", "Write a built-in system to disk.", SampleSystem, "lrr model conv2d --size 40 --out flow")
    {
        output.Required = true;
        Add(name);
        Add(size);
        Add(timeStep);
        Add(output);
    }

    public override void Run(Invocation call)
    {
        var destination = new Destination(call.Get(output)!, SystemFile.Empty, ["A", "E", "B", "C"]);
        var matrices = BuiltInModels.Create(call.Backend, call.Get(name)!, call.Get(size), call.Get(timeStep));
        call.Token.ThrowIfCancellationRequested();
        call.Report.Add("model", "Model", call.Get(name)!);
        call.Report.Add("states", "States", matrices["A"].RowCount);
        call.Report.Add("inputs", "Inputs", matrices["B"].ColumnCount);
        call.Report.Add("outputs", "Outputs", matrices["C"].RowCount);
        destination.Save(matrices, call.Report);
    }
}
