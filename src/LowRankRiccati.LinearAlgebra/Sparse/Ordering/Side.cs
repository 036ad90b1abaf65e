namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>Where a bisection puts a vertex. No edge joins <see cref="Left"/> and <see cref="Right"/>.</summary>
internal enum Side : byte
{
    Left,
    Right,
    Separator,

    /// <summary>Taken out for good, by an earlier separator.</summary>
    Removed,
}
