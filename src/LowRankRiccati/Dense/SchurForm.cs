using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The real Schur form A = U T U', with chosen eigenvalues first.</summary>
public sealed class SchurForm
{
    /// <summary>Decomposes a square matrix.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="select">Which eigenvalues come first. A conjugate pair does if either member is selected.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A is not square, or not finite.</exception>
    /// <exception cref="SolverException">The selected eigenvalues cannot be separated from the others.</exception>
    public static SchurForm Of(
        MatrixArgument a,
        Func<Complex, bool>? select = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, cancellationToken, () => new SchurForm(a, select));

    private SchurForm(MatrixArgument a, Func<Complex, bool>? select)
    {
        ArgumentNullException.ThrowIfNull(a);
        var schur = new RealSchur(a.RequireSquare("A").ToBlock("A"));
        SelectedCount = schur.TryReorder(select ?? (_ => false)) ?? throw new SolverException(
            FailureReason.NoSolution, "The selected eigenvalues of A are too close to the others to be separated.");
        (T, U, Eigenvalues) = (schur.T.AsMatrix(), schur.U.AsMatrix(), schur.Eigenvalues);
    }

    /// <summary>Upper triangular, but for a 2 x 2 block per pair of complex eigenvalues.</summary>
    public Matrix<double> T { get; }

    /// <summary>Orthogonal.</summary>
    public Matrix<double> U { get; }

    /// <summary>In the order of T: conjugates are adjacent, with the positive imaginary part first.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; }

    /// <summary>So many leading columns of U span the invariant subspace of the selected eigenvalues.</summary>
    public int SelectedCount { get; }
}
