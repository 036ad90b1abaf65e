using System.Numerics;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// A factor that is not trusted: every solve is checked and refined, or else repeated with the fallback.
/// </summary>
internal sealed class RefinedFactorization<T>(ShiftedMatrix<T> matrix, Scaling scaling, IFactorization<T> factor)
    : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The backward error accepted from the fallback, which has nothing behind it.</summary>
    private const double LastResort = 1e-9;

    private readonly Refinement<T> refinement = new(matrix, scaling);

    private readonly Lazy<RefinedFactorization<T>> fallback = new(() =>
    {
        var units = Scaling.Equilibrate(matrix);
        return new(matrix, units, new FallbackLu<T>(matrix, units));
    });

    public IFactorization<T> Factor => factor;

    public long Bytes => factor.Bytes + (16L * matrix.Order) + (fallback.IsValueCreated ? fallback.Value.Bytes : 0);

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        // As with any other factorisation, right-hand sides that are not finite give solutions that are not.
        if (TrySolve(b, x, transposed) || !double.IsFinite(b.Norm()))
            return;
        if (factor is FallbackLu<T>)
            throw AccuracyMonitor<T>.Singular();
        fallback.Value.Solve(b, x, transposed);
    }

    /// <summary>Solves with this factor alone, and tells whether the result is backward stable.</summary>
    public bool TrySolve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        factor.Solve(b, x, transposed);
        double error = refinement.Improve(factor, b, x, transposed);
        return error <= (factor is FallbackLu<T> ? LastResort : Refinement<T>.Stable);
    }

    public void Dispose()
    {
        factor.Dispose();
        if (fallback.IsValueCreated)
            fallback.Value.Dispose();
    }
}
