namespace LowRankRiccati;

/// <summary>What a statement about stability rests on.</summary>
public enum StabilityEvidence
{
    /// <summary>Nothing: the iteration did not converge, so stability was not examined.</summary>
    None,

    /// <summary>
    /// A proof. The pencil is stable by definiteness or diagonal dominance, and a semidefinite solution keeps it so.
    /// </summary>
    Definiteness,

    /// <summary>
    /// A random vector died out under Cayley transforms of the system, which never damp an unstable mode. The chance of
    /// missing such a mode is below one in a thousand.
    /// </summary>
    Decay,

    /// <summary>
    /// Eigenvalues: all of them for a stable system, which is of order 1000 at most or consists of small blocks.
    /// </summary>
    Arnoldi,

    /// <summary>
    /// No more than a search that found nothing. The system is large and has many coupled, lightly damped modes,
    /// among which a slowly growing one that the weights do not see can be missed.
    /// </summary>
    PartialSearch,
}
