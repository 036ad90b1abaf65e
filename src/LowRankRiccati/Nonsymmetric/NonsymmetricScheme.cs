namespace LowRankRiccati.Nonsymmetric;

/// <summary>How the correction D of X is found from the residual F.</summary>
public enum NonsymmetricScheme
{
    /// <summary>(A22 - X A12) D - D (A11 + A12 X) = -F. Quadratic, for two Schur forms per step.</summary>
    Newton,

    /// <summary>Renews the two coefficients in turn. Of order 1.6, for one Schur form per step.</summary>
    Secant,

    /// <summary>Keeps the coefficients of the start. Linear, with no further Schur form.</summary>
    Stewart,

    /// <summary>Keeps only the faster of the two coefficients. Linear, and needs separated time scales.</summary>
    Kokotovic,

    /// <summary>Minimises |F| without factorisations. Slow, and may end at a minimum that is no solution.</summary>
    ConjugateGradients,

    /// <summary>Conjugate gradients that forget their previous direction. Slower still.</summary>
    SteepestDescent,
}
