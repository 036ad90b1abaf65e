using System.Diagnostics;
using LowRankRiccati.IO;

namespace LowRankRiccati.Benchmarks;

/// <summary>What solves take once the code is compiled, on one thread and on all, and where the time goes.</summary>
internal static class Profile
{
    private const int Runs = 5;

    // The runtime recompiles hot methods in the background, over the first second or so.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    public static void Print(IEnumerable<string> systems)
    {
        Console.WriteLine("| System | Equation | One thread ms | All ms | Speed-up | Ordering | Factorisation | Solves "
            + "| Shifts | Dense | Checks |\n|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (string path in systems)
        {
            var (name, system) = (Path.GetFileNameWithoutExtension(path), SystemFile.Load(path));
            PrintRow($"{name} | lyap", options => Lyapunov.Solve(system.A, system.B, system.E, options: options).Work);
            PrintRow(
                $"{name} | care",
                options => Riccati.Solve(system.A, system.B, system.C, system.E, options: options).Work);
        }
    }

    private static void PrintRow(string label, Func<SolverOptions, WorkReport> solve)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
            solve(new());
        var runs = Enumerable.Range(0, Runs).Select(_ => (One: Run(1), All: Run(Environment.ProcessorCount))).ToList();
        double serial = runs.Select(run => run.One.Time).Order().ElementAt(Runs / 2);
        var (time, work) = runs.Select(run => run.All).OrderBy(run => run.Time).ElementAt(Runs / 2);

        TimeSpan[] phases =
            [work.OrderingTime, work.FactorizationTime, work.SolveTime, work.ShiftTime, work.DenseTime, work.CheckTime];
        Console.WriteLine($"| {label} | {serial:f0} | {time:f0} | {serial / time:f2} "
            + string.Concat(phases.Select(phase => $"| {phase / work.Total:0%} ")) + "|");

        (double Time, WorkReport Work) Run(int threads)
        {
            var clock = Stopwatch.StartNew();
            var report = solve(new() { Threads = threads });
            return (clock.Elapsed.TotalMilliseconds, report);
        }
    }
}
