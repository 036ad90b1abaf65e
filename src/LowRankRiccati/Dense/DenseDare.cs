namespace LowRankRiccati.Dense;

/// <summary>Dense discrete-time algebraic Riccati equations.</summary>
public static class DenseDare
{
    /// <summary>
    /// Finds the stabilising X of A'X A - E'X E - (A'X B + S) (R + B'X B)^-1 (A'X B + S)' + Q = 0, and refines it to
    /// rounding level. For the filter form, pass A', C' and E'.
    /// </summary>
    /// <param name="a">n x n. It may be singular.</param>
    /// <param name="b">n x m.</param>
    /// <param name="q">Symmetric, n x n. It need not be definite.</param>
    /// <param name="r">Symmetric, m x m; the identity if omitted. It may be singular or indefinite.</param>
    /// <param name="e">Nonsingular, n x n; the identity if omitted.</param>
    /// <param name="s">The cross term, n x m; zero if omitted.</param>
    /// <param name="method">If omitted, doubling, and the Schur method where that fails.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E is singular.</exception>
    /// <exception cref="SolverException">No stabilising solution was found. The message says why.</exception>
    public static DenseRiccatiResult Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument q,
        MatrixArgument? r = null,
        MatrixArgument? e = null,
        MatrixArgument? s = null,
        DenseRiccatiMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var (data, weight) = RiccatiData.Import(a, b, q, r, e, s);
        return DenseRiccatiMethod.Solve(new DareEquation(data, weight), method);
    });
}
