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
    /// A search for the least stable eigenvalues by Arnoldi's method. It covers the whole spectrum up to order 300, and
    /// beyond that the modes that are damped least.
    /// </summary>
    Arnoldi,
}
