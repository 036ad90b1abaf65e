using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>Dense nonsymmetric algebraic Riccati equations with any coefficients.</summary>
public static class DenseNonsymmetric
{
    /// <summary>
    /// Finds an X of A21 + A22 X - X A11 - X A12 X = 0, so that [I; X] spans an invariant subspace of
    /// H = [A11 A12; A21 A22].
    /// </summary>
    /// <param name="a11">n x n.</param>
    /// <param name="a12">n x m.</param>
    /// <param name="a21">m x n.</param>
    /// <param name="a22">m x m.</param>
    /// <param name="method">
    /// If omitted, Newton's method from zero, which finds the least solution of a weakly coupled H.
    /// <see cref="SchurSelection"/> finds the solution for any choice of eigenvalues.
    /// </param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong.</exception>
    /// <exception cref="SolverException">The iteration failed, or no solution has the selected eigenvalues.</exception>
    public static DenseNonsymmetricResult Solve(
        MatrixArgument a11,
        MatrixArgument a12,
        MatrixArgument a21,
        MatrixArgument a22,
        DenseNonsymmetricMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var equation = GraphEquation.Import((a11, "A11"), (a12, "A12"), (a21, "A21"), (a22, "A22"));
        return (method ?? new DenseNonsymmetricIteration()).Solve(equation);
    });

    /// <summary>
    /// An estimate, from above, of sep(A11, A22): the least |A22 D - D A11| over |D| = 1 in the Frobenius norm. From
    /// zero, Stewart's method converges if |A12| |A21| / sep^2 is below 1/4, and Newton's if it is below 1/12.
    /// </summary>
    /// <exception cref="InvalidInputException">A matrix is not square, or not finite.</exception>
    public static double Separation(
        MatrixArgument a11,
        MatrixArgument a22,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        ArgumentNullException.ThrowIfNull(a11);
        ArgumentNullException.ThrowIfNull(a22);
        return new SylvesterOperator(Square(a22, "A22"), Square(a11, "A11")).Separation;

        static Block<double> Square(MatrixArgument a, string name)
        {
            DenseMemory.OrderOf(a.RequireSquare(name), DenseMemory.LinearEquation);
            return a.ToBlock(name);
        }
    });
}
