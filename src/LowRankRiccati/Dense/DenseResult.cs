namespace LowRankRiccati.Dense;

/// <summary>What every dense iteration reports beside its solution, named as in <see cref="SolverResult"/>.</summary>
public abstract class DenseResult
{
    private protected DenseResult(ResidualSize residual, int steps, StopReason reason) =>
        (Size, Steps, StopReason) = (residual, steps, reason);

    /// <summary>Whether this is the solution that was asked for, and not the partial result of a failure.</summary>
    public bool Converged { get; private set; } = true;

    /// <summary>Why the iteration ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>
    /// The residual's Frobenius norm over that of the constant term, or <see cref="BackwardError"/> if that is 0.
    /// </summary>
    public double Residual => Size.Relative;

    /// <summary>The residual's norm over the size of the equation's terms before any cancellation.</summary>
    public double BackwardError => Size.OverTerms;

    /// <summary>The steps or sweeps of the method, without its start; zero for the Schur method.</summary>
    public int Steps { get; }

    internal ResidualSize Size { get; }

    /// <summary>The failure of an iteration that ended with this result, short of its tolerance.</summary>
    internal static SolverException<TResult> NotConverged<TResult>(TResult result)
        where TResult : DenseResult => Failure(
            result,
            FailureReason.NotConverged,
            "The iteration "
            + (result.StopReason == StopReason.Breakdown ? "broke down or diverged" : "had not converged")
            + $" after {result.Steps} steps, at a relative residual of {Text.Of(result.Residual)}.");

    /// <summary>The failure of a result that solves the equation, but is not the solution asked for.</summary>
    internal static SolverException<TResult> Refuted<TResult>(TResult result, string message)
        where TResult : DenseResult => Failure(result, FailureReason.CheckFailed, message);

    private static SolverException<TResult> Failure<TResult>(TResult result, FailureReason reason, string message)
        where TResult : DenseResult
    {
        result.Converged = false;
        return new(reason, message, result);
    }
}
