using System.Diagnostics;
using System.Runtime.CompilerServices;
using Spectre.Console;

namespace LowRankRiccati.Cli.Progress;

/// <summary>
/// Keeps a <see cref="StatusLine"/> up to date from a thread of its own, so the solver never waits for the terminal
/// and the clock runs on during a long factorisation. Work that ends before the delay shows and loads nothing.
/// </summary>
internal sealed class LiveProgress : IProgressDisplay
{
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.125);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim ended = new();
    private readonly Thread painter;
    private volatile StrongBox<SolverProgress>? latest;

    public LiveProgress(TextWriter terminal, Goal goal, TimeSpan delay)
    {
        painter = new(() =>
        {
            if (!ended.Wait(delay))
                Paint(terminal, goal);
        });
        painter.IsBackground = true;
        painter.Start();
    }

    // A terminal that does not know its width says zero.
    private static int Width => !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width : 80;

    /// <summary>Whether a person watches this writer, and no program reads the output.</summary>
    public static bool Suits(TextWriter error) =>
        ReferenceEquals(error, Console.Error) && !Console.IsErrorRedirected && !Console.IsOutputRedirected
        && (Environment.GetEnvironmentVariable("TERM") is { Length: > 0 } kind
            ? kind is not "dumb"
            : OperatingSystem.IsWindows());

    public void Report(SolverProgress value) => latest = new(value);

    public void Dispose()
    {
        ended.Set();
        painter.Join();
        ended.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Paint(TextWriter terminal, Goal goal)
    {
        try
        {
            var line = new StatusLine(terminal, AnsiCapabilities.Create(terminal), goal);
            do
                line.Show(latest?.Value, clock.Elapsed, Width);
            while (!ended.Wait(Frame));
            line.Erase(Width);
        }
        catch (IOException)
        {
            // The terminal is gone, which is no reason to lose the solve.
        }
    }
}
