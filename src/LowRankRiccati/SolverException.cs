namespace LowRankRiccati;

/// <summary>Why a solver returned no answer.</summary>
public enum FailureReason
{
    /// <summary>The iteration ended before it reached the tolerance.</summary>
    NotConverged,

    /// <summary>The equation needs a stable system, or a stabilising start, and this one is not.</summary>
    Unstable,

    /// <summary>The equation has no solution of the kind asked for.</summary>
    NoSolution,

    /// <summary>The iteration claimed a result that the independent check of the residual refutes.</summary>
    CheckFailed,

    /// <summary>An iterative solve with a shifted matrix missed its tolerance.</summary>
    InnerSolveFailed,
}

/// <summary>The input was well formed, but the solver has no answer that it can vouch for.</summary>
/// <param name="reason">The kind of failure.</param>
/// <param name="message">One sentence that names the cause.</param>
public class SolverException(FailureReason reason, string message) : Exception(message)
{
    /// <summary>The kind of failure.</summary>
    public FailureReason Reason { get; } = reason;
}

/// <summary>A failure of an iteration, with what it had reached.</summary>
/// <typeparam name="TResult">The solver's result type.</typeparam>
/// <param name="reason">The kind of failure.</param>
/// <param name="message">One sentence that names the cause.</param>
/// <param name="partialResult">The last iterate.</param>
public sealed class SolverException<TResult>(FailureReason reason, string message, TResult partialResult)
    : SolverException(reason, message)
{
    /// <summary>The last iterate, with its residual and history. It is not a solution.</summary>
    public TResult PartialResult { get; } = partialResult;
}

/// <summary>The caller cancelled an iteration. Holds what it had reached.</summary>
/// <typeparam name="TResult">The solver's result type.</typeparam>
/// <param name="partialResult">The last iterate.</param>
/// <param name="token">The token that was cancelled.</param>
public sealed class SolverCanceledException<TResult>(TResult partialResult, CancellationToken token)
    : OperationCanceledException("The solve was cancelled.", token)
{
    /// <summary>The last iterate, with its residual and history. It is not a solution.</summary>
    public TResult PartialResult { get; } = partialResult;
}
