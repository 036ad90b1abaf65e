using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>The matrices of E x' = A x + B u, y = C x at one time.</summary>
/// <param name="Time">The time.</param>
/// <param name="A">A, n x n and sparse.</param>
/// <param name="B">B, n x m.</param>
/// <param name="C">C, q x n.</param>
/// <param name="E">E, or null for the identity.</param>
public sealed record Snapshot(
    double Time, MatrixArgument A, MatrixArgument B, MatrixArgument C, MatrixArgument? E = null);
