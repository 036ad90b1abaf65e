namespace LowRankRiccati;

/// <summary>
/// How a solve runs, whatever the equation and the method. MPI ranks on one machine share its threads and budget.
/// </summary>
public sealed record SolverOptions
{
    /// <summary>The most threads to use. The same input and thread count give the same bits.</summary>
    public int Threads
    {
        get;
        init => field = Require.Positive(value, "The number of threads");
    } = Environment.ProcessorCount;

    /// <summary>
    /// The most bytes that cached factorisations may hold; by default half of the machine's memory. The factorisation
    /// in use is kept even if it is larger.
    /// </summary>
    public long MemoryBudget
    {
        get;
        init => field = Require.Positive(value, "The memory budget");
    } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>
    /// Whether a call returns the partial result of a failure or a cancellation, where there is one, instead of
    /// throwing. Look at its <c>Converged</c> then.
    /// </summary>
    public bool BestEffort { get; init; }

    /// <summary>Told of every step, on the calling thread.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }
}
