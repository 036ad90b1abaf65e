using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Iteration;

/// <summary>
/// Eliminates u from the form (y + N u)' D (y + N u), for a small N and signs D. The form is stationary at
/// u = -Gain' y, where it has the value y' Rest y. Working from the QR factors of N keeps a semidefinite form so, and
/// nothing cancels however large N is.
/// </summary>
internal sealed class Minimization
{
    /// <exception cref="SingularMatrixException">N' D N is singular.</exception>
    public Minimization(ReadOnlyBlock<double> n, double[] signs)
    {
        int m = n.ColumnCount;
        var qr = new Qr(Block<double>.SideBySide(n, Block<double>.Identity(signs.Length)));
        var (q, form) = (qr.ThinQ(), new LowRank(n, signs));
        var inverseR = new Lu<double>(qr.R[..m, ..m]).Solve(Block<double>.Identity(m));
        InverseWeight = inverseR * InverseOn(q.Columns(..m));
        Rest = q.Columns(m..) * InverseOn(q.Columns(m..));
        Gain = form.Signed(q.Columns(..m) * InverseOn(q.Columns(..m)).ToDense() * inverseR.Transposed);

        LowRank InverseOn(Block<double> basis) =>
            basis.IsEmpty || form.IsSemidefinite ? LowRank.Outer(Block<double>.Identity(basis.ColumnCount))
            : LowRank.Of(basis.Transposed * form.Signed(basis.Clone())) is var d && d.Rank == basis.ColumnCount
                ? d.Inverse()
                : throw new SingularMatrixException("An indefinite weight has become singular.");
    }

    /// <summary>(N' D N)^-1.</summary>
    public LowRank InverseWeight { get; }

    /// <summary>D N (N' D N)^-1.</summary>
    public Block<double> Gain { get; }

    /// <summary>D - D N (N' D N)^-1 N' D.</summary>
    public LowRank Rest { get; }

    /// <summary>For the form (y + N u)' D (y + N u) + u' J u. The results still have rows for J.</summary>
    public static Minimization Weighted(ReadOnlyBlock<double> n, double[] signs, double[] inputSigns)
    {
        var stacked = Block<double>.Generate(n.RowCount + n.ColumnCount, n.ColumnCount, (i, j) =>
            i < n.RowCount ? n[i, j] : i - n.RowCount == j ? 1 : 0);
        return new(stacked, [.. signs, .. inputSigns]);
    }

    /// <summary>Y Rest Y', where columns that Y lacks count as zero.</summary>
    public LowRank RestOf(ReadOnlyBlock<double> y) => Rest with { Factor = y * Rest.Factor[..y.ColumnCount, ..] };

    /// <summary>Y Gain, likewise.</summary>
    public Block<double> GainOf(ReadOnlyBlock<double> y) => y * Gain[..y.ColumnCount, ..];
}
