using System.Diagnostics;

namespace LowRankRiccati.Iteration;

/// <summary>Counts work, and charges each moment to the innermost phase that is open.</summary>
internal sealed class WorkMeter
{
    private readonly TimeSpan[] times = new TimeSpan[(int)Phase.Checks + 1];
    private Phase current = Phase.Dense;
    private long since = Stopwatch.GetTimestamp();

    public int Factorizations { get; set; }

    public int Solves { get; set; }

    public Scope Time(Phase phase) => new(this, SwitchTo(phase));

    public WorkReport Report()
    {
        SwitchTo(current);
        return new WorkReport(Factorizations, Solves, [.. times]);
    }

    private Phase SwitchTo(Phase next)
    {
        var (previous, now) = (current, Stopwatch.GetTimestamp());
        times[(int)previous] += Stopwatch.GetElapsedTime(since, now);
        (current, since) = (next, now);
        return previous;
    }

    internal readonly struct Scope(WorkMeter meter, Phase previous) : IDisposable
    {
        public void Dispose() => meter.SwitchTo(previous);
    }
}
