namespace LowRankRiccati.Dense;

/// <summary>What the dense nonsymmetric, coupled and nonlinear solvers report beside their solution.</summary>
public abstract class DenseIterationResult
{
    private protected DenseIterationResult(ResidualSize residual, int steps) => (Size, Steps) = (residual, steps);

    /// <summary>
    /// The residual's Frobenius norm over that of the constant term, or <see cref="ResidualOverTerms"/> if that is 0.
    /// </summary>
    public double Residual => Size.Relative;

    /// <summary>The residual's norm over the size of the equation's terms before any cancellation.</summary>
    public double ResidualOverTerms => Size.OverTerms;

    /// <summary>The steps or sweeps taken, without the start.</summary>
    public int Steps { get; }

    internal ResidualSize Size { get; }

    /// <summary>The failure of an iteration that ended with this result, short of its tolerance.</summary>
    internal static SolverException<TResult> NotConverged<TResult>(TResult result, StopReason reason)
        where TResult : DenseIterationResult => new(
            FailureReason.NotConverged,
            $"The iteration {(reason == StopReason.Breakdown ? "broke down or diverged" : "had not converged")} after "
            + $"{result.Steps} steps, at a relative residual of {Text.Of(result.Residual)}.",
            result);
}
