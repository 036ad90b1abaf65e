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
        : this(pencil, options, new WorkMeter(), cancellationToken)
    {
    }

    private SolveContext(Pencil pencil, SolverOptions? options, WorkMeter meter, CancellationToken cancellationToken)
    {
        Meter = meter;
        (Pencil, this.options, CancellationToken) = (pencil, options ?? new(), cancellationToken);
        Factorizations = new FactorizationCache(pencil, this.options.MemoryBudget, Meter);
        threads = Parallelism.Use(this.options.Threads);
    }

    public Pencil Pencil { get; }

    public WorkMeter Meter { get; }

    public FactorizationCache Factorizations { get; }

    public CancellationToken CancellationToken { get; }

    /// <summary>Whether the factorisations will be of no use once the first iteration has ended.</summary>
    public bool IsForOneEquation { get; init; }

    /// <summary>A context for another pencil within the same call, which the caller disposes.</summary>
    public SolveContext For(Pencil pencil) => new(pencil, options, Meter, CancellationToken);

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
}
