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
    /// Whether an iteration that fails or is cancelled returns its last iterate instead of throwing. Look at
    /// <see cref="SolverResult.Converged"/> then.
    /// </summary>
    public bool BestEffort { get; init; }

    /// <summary>Told of every step, on the calling thread.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }
}

/// <summary>The state of an iteration after a step.</summary>
/// <param name="Step">The number of ADI or RADI steps so far, over all Newton steps.</param>
/// <param name="Residual">The relative residual of the equation that these steps work on.</param>
public readonly record struct SolverProgress(int Step, double Residual);
