using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Reduction;

/// <summary>The factors ZB and ZC of both Gramians, with the singular value decomposition of ZC' E ZB.</summary>
internal sealed class GramianFactors
{
    public GramianFactors(StateSpace system, LowRank controllability, LowRank observability)
    {
        var pencil = system.Pencil;
        (System, ZB, ZC) = (system, Narrowed(controllability), Narrowed(observability));
        var ezb = pencil.TimesE(ZB, transposed: false);
        Hankel = new Svd(pencil.Rows.Inner(ZC, ezb));

        // A bound on the rounding of that product which, like the Hankel values, ignores how the states are scaled.
        double noise = 4 * Scalar.Epsilon * pencil.Rows.Inner(RowNorms(ZC), RowNorms(ezb))[0, 0];
        HankelValues = [.. Hankel.Values.TakeWhile(value => value > noise)];
        double size = pencil.Rows.Norm(ZC) * pencil.Rows.Norm(ezb);
        Imbalance = size == 0 ? 1 : size / HankelValues.Sum();

        // Lightly damped systems may take many more steps than they have states.
        ReadOnlyBlock<double> Narrowed(LowRank x) => (x.Rank > pencil.Order ? x.Compress(0, pencil.Rows) : x).Factor;
    }

    public StateSpace System { get; }

    public Pencil Pencil => System.Pencil;

    public ReadOnlyBlock<double> ZB { get; }

    public ReadOnlyBlock<double> ZC { get; }

    public Svd Hankel { get; }

    /// <summary>The singular values that stand out from rounding.</summary>
    public double[] HankelValues { get; }

    /// <summary>|ZC| |E ZB| over the sum of the Hankel values: 1 for a balanced system, and more for others.</summary>
    public double Imbalance { get; }

    private static Block<double> RowNorms(ReadOnlyBlock<double> x)
    {
        var squares = new double[x.RowCount];
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            for (int i = 0; i < squares.Length; i++)
                squares[i] += column[i] * column[i];
        }

        return Block<double>.Generate(x.RowCount, 1, (i, _) => Math.Sqrt(squares[i]));
    }
}
