using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Doubling;

/// <summary>The dense pencil N - z K.</summary>
internal sealed record MatrixPencil<T>(Block<T> N, Block<T> K)
    where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// The pencil with the invariant subspaces of H, and the eigenvalue (b s - 1) / (a s + 1) for each s of H. Every
    /// start of doubling is one of these: Cayley's has a = b = 1 / g, and takes the half-plane that holds g into the
    /// unit circle; the affine one has a = 0; the alternating-directional one has two different positive values.
    /// </summary>
    public static MatrixPencil<T> Moebius(ReadOnlyBlock<T> h, T a, T b)
    {
        var identity = Block<T>.Identity(h.RowCount);
        return new((b * h).Add(-T.One, identity), identity.Add(a, h));
    }
}
