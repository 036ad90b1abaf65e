using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>
/// X^r + sum A_i' M(X)^p_i A_i = Q, or the same with the sum subtracted, for a positive definite X. M(X) is X itself
/// for square A_i and no C, and kron(I_m, X) - C in general. It must be positive definite too.
/// </summary>
/// <param name="Q">Symmetric positive definite, n x n.</param>
/// <param name="Terms">Each A_i, mn x n, with its real exponent p_i.</param>
public sealed record NonlinearProblem(MatrixArgument Q, params IReadOnlyList<(MatrixArgument A, double Exponent)> Terms)
{
    /// <summary>The power r of X; 1 by default.</summary>
    public int Power
    {
        get;
        init => field = Require.Positive(value, "The power of X");
    } = 1;

    /// <summary>Whether the sum is subtracted from X^r.</summary>
    public bool Subtract { get; init; }

    /// <summary>Symmetric positive semidefinite, mn x mn; zero by default.</summary>
    public MatrixArgument? C { get; init; }
}
