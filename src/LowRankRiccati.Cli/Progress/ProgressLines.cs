using System.Diagnostics;
using LowRankRiccati.Cli.Output;

namespace LowRankRiccati.Cli.Progress;

/// <summary>Prints the state of an iteration as plain lines, at most one in each interval.</summary>
internal sealed class ProgressLines(TextWriter writer, Goal goal, TimeSpan interval) : IProgressDisplay
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan last;

    public void Report(SolverProgress value)
    {
        if (clock.Elapsed - last < interval)
            return;
        last = clock.Elapsed;
        writer.WriteLine($"{goal.Describe(value)}   {Format.Time(last)}");
    }

    public void Dispose()
    {
    }
}
