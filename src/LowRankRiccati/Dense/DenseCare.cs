using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Dense continuous-time algebraic Riccati equations.</summary>
public static class DenseCare
{
    /// <summary>
    /// Finds the stabilising X of A'X E + E'X A - (E'X B + S) R^-1 (E'X B + S)' + Q = 0, and refines it to
    /// rounding level. For the filter form, pass A', C' and E'.
    /// </summary>
    /// <param name="a">n x n.</param>
    /// <param name="b">n x m.</param>
    /// <param name="q">Symmetric, n x n. It need not be definite.</param>
    /// <param name="r">Symmetric and nonsingular, m x m; the identity if omitted. It need not be definite.</param>
    /// <param name="e">Nonsingular, n x n; the identity if omitted.</param>
    /// <param name="s">The cross term, n x m; zero if omitted.</param>
    /// <param name="method">If omitted, doubling, and the Schur method where that fails.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E or R is singular.</exception>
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
        var inverse = Invertible.Of(weight, "R");
        return DenseRiccatiMethod.Solve(new CareEquation(data, w => inverse.Solve(w)), method);
    });

    /// <summary>The stabilising X of A'X E + E'X A - E'X G X E + Q = 0, for symmetric G and Q.</summary>
    internal static Block<double> Solve(
        ReadOnlyBlock<double> a, ReadOnlyBlock<double> g, ReadOnlyBlock<double> q, ReadOnlyBlock<double>? e = null)
    {
        int n = a.RowCount;
        var data = new RiccatiData(a, Block<double>.Identity(n), q, Invertible.Of(e, "E"), new Block<double>(n, n));
        return DenseRiccatiMethod.Solve(new CareEquation(data, w => g * w), method: null).Solution;
    }
}
