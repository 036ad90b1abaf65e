using System.Diagnostics;

namespace LowRankRiccati.Cli.Output;

/// <summary>Prints the state of an iteration, at most once in each interval.</summary>
internal sealed class ProgressLines(TextWriter writer, TimeSpan interval) : IProgress<SolverProgress>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan last;

    public void Report(SolverProgress value)
    {
        if (clock.Elapsed - last < interval)
            return;
        last = clock.Elapsed;
        writer.WriteLine($"step {value.Step,4}   residual {Format.Residual(value.Residual)}   {Format.Time(last)}");
    }
}
