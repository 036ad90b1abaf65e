using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Input;

/// <summary>What a Riccati equation takes from a system beside A and E. A weight that is null has its default.</summary>
internal sealed record RiccatiTerms(
    bool IsFilter, Matrix<double> B, Matrix<double> C, Matrix<double>? Q, Matrix<double>? R, Matrix<double>? S)
{
    public static RiccatiTerms Of(SystemInput system, bool isFilter)
    {
        var acting = system.Use(isFilter ? "C" : "B");
        var (weighted, q) = system.WeightedPort(isFilter ? "B" : "C");
        var (b, c) = isFilter ? (weighted, acting) : (acting, weighted);
        int count = isFilter ? c.RowCount : b.ColumnCount;
        var terms = new RiccatiTerms(
            isFilter, b, c, q, system.Weight("R", count, count), system.Weight("S", system.Order, count));

        // B and C of the wrong size are left for the solver to refuse.
        var d = system.Weight("D", c.RowCount, b.ColumnCount);
        if (d is null || d.ForAll(entry => entry == 0) || b.RowCount != system.Order || c.ColumnCount != system.Order)
            return terms;
        system.Remark("R", isFilter ? ", plus D Q D'" : ", plus D' Q D");
        system.Remark("S", isFilter ? ", plus B Q D'" : ", plus C' Q D");
        return isFilter ? terms.WithFeedthrough(b, d.Transpose()) : terms.WithFeedthrough(c.Transpose(), d);
    }

    public RiccatiProblem ToProblem(Pencil pencil) => new(pencil, B, C) { IsFilter = IsFilter, Q = Q, R = R, S = S };

    // Q weighs y = C x + D u, so y' Q y adds to the quadratic term and to the cross term.
    private RiccatiTerms WithFeedthrough(Matrix<double> tallPort, Matrix<double> d)
    {
        var weightedD = Q is null ? d : Q * d;
        var cross = tallPort * weightedD;
        return this with
        {
            R = (R ?? Matrix<double>.Build.DenseIdentity(d.ColumnCount)) + d.TransposeThisAndMultiply(weightedD),
            S = S is null ? cross : S + cross,
        };
    }
}
