namespace LowRankRiccati.Usfs;

/// <summary>The iteration that solves with a A + e E.</summary>
public enum KrylovMethod
{
    /// <summary>Conjugate gradients while the matrix appears symmetric and definite, and GMRES otherwise.</summary>
    Auto,

    /// <summary>For symmetric A, E and preconditioner. With a real shift the matrix must be definite too.</summary>
    ConjugateGradients,

    /// <summary>Restarted GMRES: the most robust, at the price of storing its basis.</summary>
    Gmres,

    /// <summary>QMR: little memory, but each iteration also applies the transposes.</summary>
    Qmr,
}
