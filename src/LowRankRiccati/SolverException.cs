namespace LowRankRiccati;

/// <summary>The input was well formed, but the solver has no answer that it can vouch for.</summary>
public class SolverException : Exception
{
    internal SolverException(FailureReason reason, string message)
        : base(message) => Reason = reason;

    /// <summary>The kind of failure. The message names its cause in one sentence.</summary>
    public FailureReason Reason { get; }
}

/// <summary>A failure of an iteration, with what it had reached.</summary>
/// <typeparam name="TResult">The solver's result type.</typeparam>
public sealed class SolverException<TResult> : SolverException
{
    internal SolverException(FailureReason reason, string message, TResult partialResult)
        : base(reason, message) => PartialResult = partialResult;

    /// <summary>The last iterate, with its residual and history. It is not a solution.</summary>
    public TResult PartialResult { get; }
}
