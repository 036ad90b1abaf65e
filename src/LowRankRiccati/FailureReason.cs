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
