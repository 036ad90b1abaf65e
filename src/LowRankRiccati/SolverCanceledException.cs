namespace LowRankRiccati;

/// <summary>The caller cancelled an iteration. Holds what it had reached.</summary>
/// <typeparam name="TResult">The solver's result type.</typeparam>
public sealed class SolverCanceledException<TResult> : OperationCanceledException
{
    internal SolverCanceledException(TResult partialResult, CancellationToken token)
        : base("The solve was cancelled.", token) => PartialResult = partialResult;

    /// <summary>The last iterate, with its residual and history. It is not a solution.</summary>
    public TResult PartialResult { get; }
}
