using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Models;

/// <summary>The system E x' = A x + B u, y = C x.</summary>
/// <param name="A">The sparse state matrix, n x n.</param>
/// <param name="B">The dense input matrix, n x m.</param>
/// <param name="C">The dense output matrix, q x n.</param>
/// <param name="E">The sparse mass matrix, or null for the identity.</param>
public sealed record LinearSystem(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double>? E = null);
