using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Models;

/// <summary>The system E x' = A x + B u, y = C x.</summary>
/// <param name="A">The sparse state matrix, n x n.</param>
/// <param name="B">The dense input matrix, n x m.</param>
/// <param name="C">The dense output matrix, q x n.</param>
/// <param name="E">The sparse mass matrix, or null for the identity.</param>
public sealed record LinearSystem(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double>? E = null)
{
    /// <summary>
    /// The system E x(k+1) = A x(k) + B u(k) that the Crank-Nicolson rule makes of this one, with u held over a step.
    /// </summary>
    /// <exception cref="ArgumentException">The time step is not positive and finite.</exception>
    public LinearSystem CrankNicolson(double timeStep)
    {
        if (!(timeStep > 0 && double.IsFinite(timeStep)))
            throw new ArgumentException("The time step must be positive and finite.");
        var mass = E ?? Matrix<double>.Build.SparseIdentity(A.RowCount);
        var half = timeStep / 2 * A;
        return new(mass + half, timeStep * B, C, mass - half);
    }
}
