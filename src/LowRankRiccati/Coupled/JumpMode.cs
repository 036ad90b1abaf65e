namespace LowRankRiccati.Coupled;

/// <summary>
/// One mode of a Markov jump system x+ = (A + sum w_l A_l) x + (B + sum w_l B_l) u, with independent noises w_l of
/// variance 1 and the cost x'Q x + 2 x'S u + u'R u per step. The weights may be singular or indefinite.
/// </summary>
public sealed record JumpMode
{
    /// <summary>A mode without noise, with R = I and no cross term.</summary>
    /// <param name="a">n x n.</param>
    /// <param name="b">n x m.</param>
    /// <param name="q">Symmetric, n x n.</param>
    public JumpMode(MatrixArgument a, MatrixArgument b, MatrixArgument q)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(q);
        (A, B, Q) = (a, b, q);
    }

    /// <summary>The weight of the inputs: symmetric, m x m, and the identity if null.</summary>
    public MatrixArgument? R { get; init; }

    /// <summary>The cross term, n x m; zero if null.</summary>
    public MatrixArgument? S { get; init; }

    /// <summary>The pairs A_l, B_l of the multiplicative noise; none by default.</summary>
    public IReadOnlyList<(MatrixArgument A, MatrixArgument B)> Noise { get; init; } = [];

    internal MatrixArgument A { get; }

    internal MatrixArgument B { get; }

    internal MatrixArgument Q { get; }
}
