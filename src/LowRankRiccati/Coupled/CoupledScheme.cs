namespace LowRankRiccati.Coupled;

/// <summary>How a sweep passes through the modes.</summary>
public enum CoupledScheme
{
    /// <summary>Each mode uses the newest values of the others.</summary>
    GaussSeidel,

    /// <summary>Each mode uses the values of the previous sweep.</summary>
    Jacobi,

    /// <summary>
    /// Gauss-Seidel on Y_i = sum_j p_ij X_j. The inverse of P must have no positive entry off its diagonal.
    /// </summary>
    ChangedVariables,
}
