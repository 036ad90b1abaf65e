namespace LowRankRiccati.Differential;

/// <summary>The matrices of E x' = A x + B u, y = C x at one time.</summary>
public sealed record Snapshot
{
    /// <summary>Takes the matrices, which a <see cref="SnapshotTable"/> checks and copies.</summary>
    /// <param name="time">The time.</param>
    /// <param name="a">A, n x n and sparse.</param>
    /// <param name="b">B, n x m.</param>
    /// <param name="c">C, q x n.</param>
    /// <param name="e">E, or null for the identity.</param>
    public Snapshot(double time, MatrixArgument a, MatrixArgument b, MatrixArgument c, MatrixArgument? e = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        (Time, A, B, C, E) = (time, a, b, c, e);
    }

    internal double Time { get; }

    internal MatrixArgument A { get; }

    internal MatrixArgument B { get; }

    internal MatrixArgument C { get; }

    internal MatrixArgument? E { get; }
}
