using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace LowRankRiccati.Cli.Commands;

/// <summary>The usual help, followed by a command's examples, or by one example of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        usual.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as ToolCommand)?.Examples
            ?? command.Subcommands.Cast<ToolCommand>().SelectMany(each => each.FirstUse).Distinct();
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples)
            output.WriteLine($"  {example}");
        return Tool.Solved;
    }
}
