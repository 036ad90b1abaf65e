using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The invariant subspace that belongs to a matrix's eigenvalues in the left half-plane.</summary>
public sealed class StableSubspace
{
    private const double LargestResidual = 1e-6;

    /// <summary>Finds the subspace. It is checked but not refined, so it shows the accuracy of the method.</summary>
    /// <param name="a">Square.</param>
    /// <param name="dimension">How many eigenvalues lie in the left half-plane.</param>
    /// <param name="method">The Schur method if omitted.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A or the dimension is not valid.</exception>
    /// <exception cref="SolverException">The method fails, or the dimension is not that of the subspace.</exception>
    public static StableSubspace Of(
        MatrixArgument a,
        int dimension,
        SubspaceMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, cancellationToken, () => new StableSubspace(a, dimension, method));

    private StableSubspace(MatrixArgument a, int dimension, SubspaceMethod? method)
    {
        ArgumentNullException.ThrowIfNull(a);
        int n = DenseMemory.OrderOf(a, DenseMemory.LinearEquation);
        if (dimension < 1 || dimension >= n)
            throw new InvalidInputException($"The dimension must lie between 1 and {n - 1}, but is {dimension}.");
        var matrix = a.ToBlock("A");
        var limit = (method ?? new DenseSchur()).Basis(matrix, dimension, isHamiltonian: false);
        if (limit is null || !double.IsFinite(limit.State.Norm()))
            throw Failure("the method broke down");

        var basis = new Qr(limit.State).ThinQ();
        var image = matrix * basis;
        var restriction = basis.Transposed * image;
        (Basis, Steps) = (basis.AsMatrix(), limit.Steps);
        Graph = Dense.Graph.MatrixOf(limit.State)?.AsMatrix();
        Residual = image.AddProduct(-1, basis, restriction).Norm() / matrix.Norm();
        if (!(Residual <= LargestResidual))
            throw Failure("the method's result is not invariant");
        if (RealSchur.EigenvaluesOf(restriction).Any(value => value.Real > LargestResidual * matrix.Norm()))
            throw Failure("the method's result is not stable");

        SolverException Failure(string cause) =>
            new(FailureReason.NotConverged, $"No stable subspace of dimension {dimension} was found: {cause}.");
    }

    /// <summary>Orthonormal columns U.</summary>
    public Matrix<double> Basis { get; }

    /// <summary>
    /// The X for which [I; X] is a basis, if there is one. For A = [-F B; C D] it solves the nonsymmetric Riccati
    /// equation C + X F + D X - X B X = 0, and is the minimal solution if [F -B; C D] is an M-matrix.
    /// </summary>
    public Matrix<double>? Graph { get; }

    /// <summary>The steps of the method.</summary>
    public int Steps { get; }

    /// <summary>|A U - U U'A U| / |A| in the Frobenius norm: at most 1e-6.</summary>
    public double Residual { get; }
}
