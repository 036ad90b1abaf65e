namespace LowRankRiccati;

/// <summary>What a solve cost. The six times do not overlap, and add up to <see cref="Total"/>.</summary>
public sealed class WorkReport
{
    private readonly TimeSpan[] times;

    internal WorkReport(int factorizations, int solves, TimeSpan[] times) =>
        (Factorizations, Solves, this.times) = (factorizations, solves, times);

    /// <summary>The number of numeric factorisations.</summary>
    public int Factorizations { get; }

    /// <summary>The number of block solves.</summary>
    public int Solves { get; }

    /// <summary>The time for the fill-reducing ordering and the symbolic analysis.</summary>
    public TimeSpan OrderingTime => times[(int)Phase.Ordering];

    /// <summary>The time in numeric factorisations.</summary>
    public TimeSpan FactorizationTime => times[(int)Phase.Factorization];

    /// <summary>The time in solves.</summary>
    public TimeSpan SolveTime => times[(int)Phase.Solves];

    /// <summary>The time for choosing shifts, apart from the factorisations and solves that it takes.</summary>
    public TimeSpan ShiftTime => times[(int)Phase.Shifts];

    /// <summary>The time for updates, compression and projection.</summary>
    public TimeSpan DenseTime => times[(int)Phase.Dense];

    /// <summary>
    /// The time for checking residual and stability, apart from the factorisations and solves that it takes.
    /// </summary>
    public TimeSpan CheckTime => times[(int)Phase.Checks];

    /// <summary>The time from the start of the solve to the checked result.</summary>
    public TimeSpan Total => times.Aggregate((sum, time) => sum + time);
}

internal enum Phase
{
    Dense,
    Ordering,
    Factorization,
    Solves,
    Shifts,
    Checks,
}
