using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Coupled;

/// <summary>
/// One mode of a Markov jump system x+ = (A + sum w_l A_l) x + (B + sum w_l B_l) u, with independent noises w_l of
/// variance 1 and the cost x'Q x + 2 x'S u + u'R u per step. The weights may be singular or indefinite.
/// </summary>
/// <param name="A">n x n.</param>
/// <param name="B">n x m.</param>
/// <param name="Q">Symmetric, n x n.</param>
/// <param name="R">Symmetric, m x m; the identity if omitted.</param>
/// <param name="S">The cross term, n x m; zero if omitted.</param>
public sealed record JumpMode(
    MatrixArgument A, MatrixArgument B, MatrixArgument Q, MatrixArgument? R = null, MatrixArgument? S = null)
{
    /// <summary>The pairs A_l, B_l of the multiplicative noise; none by default.</summary>
    public IReadOnlyList<(MatrixArgument A, MatrixArgument B)> Noise { get; init; } = [];
}
