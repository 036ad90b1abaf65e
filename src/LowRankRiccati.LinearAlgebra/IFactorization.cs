using System.Numerics;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>A square matrix S, prepared for any number of solves. Disposing releases its memory.</summary>
/// <typeparam name="T">The scalar: <see cref="double"/> or <see cref="Complex"/>.</typeparam>
public interface IFactorization<T> : IDisposable
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The memory held, which counts against a solver's budget. Zero if unknown.</summary>
    long Bytes => 0;

    /// <summary>Solves S X = B, or S' X = B with the plain (never conjugated) transpose.</summary>
    /// <param name="b">The right-hand sides.</param>
    /// <param name="x">Receives the solutions. It does not overlap <paramref name="b"/>.</param>
    /// <param name="transposed">Whether to solve with the transpose.</param>
    /// <exception cref="SingularMatrixException">S proves to be singular.</exception>
    void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed);

    /// <summary>
    /// The same, where the caller needs no better than this relative residual in each column. An iterative solver can
    /// stop early; by default the tolerance is ignored.
    /// </summary>
    void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed, double tolerance) => Solve(b, x, transposed);
}
