using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// What all iterations within one call of the library share: factorisations, threads, clock and observers.
/// </summary>
internal sealed class SolveContext : IDisposable
{
    private readonly SolverOptions options;
    private readonly Parallelism.Scope threads;
    private int steps;

    public SolveContext(Pencil pencil, SolverOptions? options, CancellationToken cancellationToken)
        : this(InOneProcess(pencil), options, new WorkMeter(), cancellationToken)
    {
    }

    private SolveContext(Pencil pencil, SolverOptions? options, WorkMeter meter, CancellationToken cancellationToken)
    {
        Meter = meter;
        (Pencil, this.options, CancellationToken) = (pencil, options ?? new(), cancellationToken);
        Factorizations = new FactorizationCache(pencil, Share(this.options.MemoryBudget), Meter, KernelToken);
        threads = Parallelism.Use((int)Share(this.options.Threads));
    }

    public Pencil Pencil { get; }

    public WorkMeter Meter { get; }

    public FactorizationCache Factorizations { get; }

    public CancellationToken CancellationToken { get; }

    /// <summary>
    /// Interrupts products and factorisations, but not on ranks: one that stopped would leave the others waiting.
    /// </summary>
    public CancellationToken KernelToken => Pencil.Partition is null ? CancellationToken : default;

    /// <summary>Whether the factorisations will be of no use once the first iteration has ended.</summary>
    public bool IsForOneEquation { get; init; }

    /// <summary>For one Lyapunov or Riccati equation. No other context accepts rows that are spread.</summary>
    public static SolveContext ForOneEquation(Pencil pencil, SolverOptions? options, CancellationToken token) =>
        new(pencil, options, new WorkMeter(), token) { IsForOneEquation = true };

    /// <summary>A context for another pencil within the same call, which the caller disposes.</summary>
    public SolveContext For(Pencil pencil) => new(pencil, options, Meter, CancellationToken);

    /// <summary>Throws on all ranks if any is cancelled.</summary>
    public void ThrowIfCanceled()
    {
        bool goesOn = !CancellationToken.IsCancellationRequested;
        if (!(Pencil.Partition?.All(goesOn) ?? goesOn))
            throw new OperationCanceledException(CancellationToken);
    }

    public void ReportSteps(int count, double residual) => options.Progress?.Report(new(steps += count, residual));

    /// <summary>Returns the result, or throws the failure that the outcome records.</summary>
    public TResult Deliver<TResult>(Outcome outcome, TResult result) => outcome switch
    {
        _ when options.BestEffort => result,
        { StopReason: StopReason.Canceled } => throw new SolverCanceledException<TResult>(result, CancellationToken),
        { Failure: { } failure } => throw new SolverException<TResult>(failure.Reason, failure.Message, result),
        _ => result,
    };

    public void Dispose()
    {
        Factorizations.Dispose();
        threads.Dispose();
    }

    private static Pencil InOneProcess(Pencil pencil)
    {
        pencil.RequireOneProcess();
        return pencil;
    }

    // Equal on all ranks, since the budget decides what is cached and the threads decide the rounding.
    private long Share(long ofMachine) =>
        Pencil.Partition is { } ranks
            ? Math.Max(1, (long)ranks.Gather(ofMachine).Min() / ranks.RanksPerMachine)
            : ofMachine;
}
