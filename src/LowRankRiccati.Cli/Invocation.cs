using System.CommandLine;
using System.CommandLine.Parsing;
using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Cli.Progress;

namespace LowRankRiccati.Cli;

/// <summary>One run of a command.</summary>
/// <param name="Parsed">The command line.</param>
/// <param name="Report">What is printed at the end, also after a failure.</param>
/// <param name="Error">Standard error, for progress.</param>
/// <param name="Token">Cancelled by Ctrl-C.</param>
internal sealed record Invocation(ParseResult Parsed, Report Report, TextWriter Error, CancellationToken Token)
{
    public Backend Backend { get; init; } = new();

    public Interruption Interruption { get; } = new();

    /// <summary>Whether progress may rewrite a line of <see cref="Error"/>.</summary>
    public bool IsLive { get; init; }

    /// <summary>The names of the command's options that the user typed.</summary>
    public IEnumerable<string> GivenOptions => Parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(given => !given.Implicit)
        .Select(given => given.Option.Name);

    public IProgressDisplay ShowProgress(Goal goal, bool everyStep = false) => IsLive && !everyStep
        ? new LiveProgress(Error, goal, delay: TimeSpan.FromSeconds(0.5))
        : new ProgressLines(Error, goal, interval: TimeSpan.FromSeconds(everyStep ? 0 : 1));

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => Parsed.GetValue(argument);
}
