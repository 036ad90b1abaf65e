using LowRankRiccati.Iteration;

namespace LowRankRiccati;

/// <summary>What every iterative solve reports beside its solution.</summary>
public abstract class SolverResult
{
    private protected SolverResult(Outcome outcome, WorkReport work)
    {
        Converged = outcome.Converged;
        StopReason = outcome.StopReason;
        (Residual, BackwardError) = (outcome.Check.Residual, outcome.Check.BackwardError);
        ResidualHistory = outcome.History;
        Work = work;
    }

    /// <summary>
    /// Whether this is the solution that was asked for: its checked residual is within the tolerance or at the floor
    /// set by rounding, and no unstable mode was found.
    /// </summary>
    public bool Converged { get; }

    /// <summary>Why the iteration ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>
    /// The Frobenius norm of the residual relative to the constant term, checked through products with A and E. What
    /// rounding and compression contribute to it is a random estimate, typically good to 30%.
    /// </summary>
    public double Residual { get; }

    /// <summary>
    /// The same residual relative to the sum of the sizes of the equation's terms, before any cancellation.
    /// </summary>
    public double BackwardError { get; }

    /// <summary>The relative residual that the iteration tracked: at the start, and after each step.</summary>
    public IReadOnlyList<double> ResidualHistory { get; }

    /// <summary>The number of steps taken; for Newton's method, the outer ones.</summary>
    public int Steps => ResidualHistory.Count - 1;

    /// <summary>Counts and times.</summary>
    public WorkReport Work { get; }
}
