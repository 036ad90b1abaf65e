namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// Z V for an orthonormal V that spans the pivoted Cholesky factor L of Z'Z: what is dropped from Z Z' has no more
/// trace than the Schur complement. That costs a fraction of a QR factorisation of Z.
/// </summary>
internal static class DominantColumns
{
    private const int PanelRows = 768;

    /// <summary>Z V, or Z itself if no column can go.</summary>
    public static ReadOnlyBlock<double> Of(ReadOnlyBlock<double> z, ReadOnlyBlock<double> gram, double droppedTrace)
    {
        var l = Cholesky.Pivoted(gram, droppedTrace, out int[] order);
        int all = z.ColumnCount, kept = l.ColumnCount, dropped = all - kept;
        return dropped == 0 ? z
            : (long)dropped * (all + kept) < (long)all * kept ? ByReflection(z, l, order[..kept], order[kept..])
            : z * new Qr(l).ThinQ();
    }

    // If few columns go, V can be the pivots' unit vectors plus a term of that rank. Let N be an orthonormal basis of
    // the null space of L', and J the other unit vectors. Then I - Y (Y'J)^-1 Y' with Y = N + J is orthogonal and takes
    // J to -N, so it takes the pivots' unit vectors to such a V.
    private static Block<double> ByReflection(ReadOnlyBlock<double> z, Block<double> l, int[] pivots, int[] others)
    {
        var y = NullSpace(l, pivots, others);
        for (int j = 0; j < others.Length; j++)
            y.Columns(j..(j + 1)).Scale(Math.CopySign(1, y[others[j], j]))[others[j], 0] += 1;
        var w = y.RowsAt(pivots).Transposed.ToBlock();
        Triangular.SolveLeft(y.RowsAt(others).Transposed, Triangle.Upper, w);

        // Panel by panel, so that Z is read once and Z Y never takes memory.
        var result = Block<double>.Uninitialized(z.RowCount, pivots.Length);
        Parallelism.ForRanges(z.RowCount, PanelRows, range =>
        {
            var zy = Block<double>.Uninitialized(Math.Min(PanelRows, z.RowCount), others.Length);
            for (int first = range.Start.Value; first < range.End.Value; first += PanelRows)
            {
                int count = Math.Min(PanelRows, range.End.Value - first);
                var rows = first..(first + count);
                zy[..count, ..].SetProduct(z[rows, ..], y);
                for (int j = 0; j < pivots.Length; j++)
                    z.Column(pivots[j])[rows].CopyTo(result.Column(j)[rows]);
                result[rows, ..].AddProduct(-1, zy[..count, ..], w);
            }
        });
        return result;
    }

    // Orthonormal, and upper triangular in the other rows.
    private static Block<double> NullSpace(Block<double> l, int[] pivots, int[] others)
    {
        var combinations = l.RowsAt(others);
        Triangular.SolveRight<double>(l.RowsAt(pivots), Triangle.Lower, combinations);
        var basis = new Block<double>(l.RowCount, others.Length);
        for (int j = 0; j < others.Length; j++)
        {
            basis[others[j], j] = -1;
            for (int i = 0; i < pivots.Length; i++)
                basis[pivots[i], j] = combinations[j, i];
        }

        return new Qr(basis).ThinQ();
    }
}
