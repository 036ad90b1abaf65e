namespace LowRankRiccati.Nonlinear;

/// <summary>The step of an iteration for a nonlinear matrix equation.</summary>
public enum NonlinearScheme
{
    /// <summary>Solves for the X in X^r. Linear.</summary>
    FixedPoint,

    /// <summary>
    /// The fixed point with one step of Schulz's iteration for the inverse of M(X). For r = 1, added terms and negative
    /// exponents; it needs only products if all of these are -1.
    /// </summary>
    Schulz,

    /// <summary>The same, with the inverse of the previous M(X). It takes about twice the steps.</summary>
    SimultaneousSchulz,

    /// <summary>For X + sum A' X^-1 A = I: one product fewer per step than Schulz, but more steps.</summary>
    SymmetrizedProduct,

    /// <summary>Newton's method with a matrix-free inner solver. Quadratic.</summary>
    Newton,

    /// <summary>
    /// For X + A' X^-1 A = Q, without an initial X. Quadratic, and on the border of solvability it still halves the
    /// error at each step.
    /// </summary>
    CyclicReduction,
}
