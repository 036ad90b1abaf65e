namespace LowRankRiccati.Nonlinear;

/// <summary>
/// X^r + sum A_i' M(X)^p_i A_i = Q, or the same with the sum subtracted, for a positive definite X. M(X) is X itself
/// for square A_i and no C, and kron(I_m, X) - C in general. It must be positive definite too.
/// </summary>
public sealed record NonlinearProblem
{
    /// <summary>The equation with r = 1, added terms and no C.</summary>
    /// <param name="q">Symmetric positive definite, n x n.</param>
    /// <param name="terms">Each A_i, mn x n, with its real exponent p_i.</param>
    public NonlinearProblem(MatrixArgument q, params IEnumerable<(MatrixArgument A, double Exponent)> terms)
    {
        ArgumentNullException.ThrowIfNull(q);
        ArgumentNullException.ThrowIfNull(terms);
        (Q, Terms) = (q, [.. terms]);
    }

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

    internal MatrixArgument Q { get; }

    internal (MatrixArgument A, double Exponent)[] Terms { get; }
}
