using System.CommandLine;

namespace LowRankRiccati.Cli.Commands;

/// <summary>A command of the tool. It fills the report, and fails by throwing.</summary>
internal abstract class ToolCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    /// <summary>The example that makes the input of the others, so that they run in an empty folder.</summary>
    protected const string SampleSystem = "lrr model heat --out plate.mat";

    /// <summary>Command lines for the help, the most typical first.</summary>
    public IReadOnlyList<string> Examples => examples;

    /// <summary>The first example of this command, after those that prepare its input.</summary>
    public IEnumerable<string> FirstUse =>
        examples[..(Array.FindIndex(examples, line => line.StartsWith($"lrr {Name} ", StringComparison.Ordinal)) + 1)];

    public abstract void Run(Invocation call);
}
