using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Input;

/// <summary>What a Riccati equation takes from a system beside A and E. A null weight has its default.</summary>
internal sealed record RiccatiTerms(
    bool IsFilter, Matrix<double> B, Matrix<double> C, Matrix<double>? Q, Matrix<double>? R, Matrix<double>? S)
{
    public bool IsDiscrete { get; init; }

    /// <summary>The equation and its gain, as the summary shows them.</summary>
    public string Equation => (IsDiscrete, IsFilter) switch
    {
        (false, false) => $"A' X E + E' X A - K' R K + C' Q C = 0,  K = R^-1 {Plus("B' X E", "S'")}",
        (false, true) => $"A X E' + E X A' - K R K' + B Q B' = 0,  K = {Plus("E X C'", "S")} R^-1",
        (true, false) => $"A' X A - E' X E - K' G K + C' Q C = 0,  K = G^-1 {Plus("B' X A", "S'")},  G = R + B' X B",
        (true, true) => $"A X A' - E X E' - K G K' + B Q B' = 0,  K = {Plus("A X C'", "S")} G^-1,  G = R + C X C'",
    };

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

    /// <summary>This process's share of the terms, for a system of order n.</summary>
    public RiccatiTerms SharedBy(Backend backend, int n) => this with
    {
        B = backend.Share(B, "B", n, isWide: false),
        C = backend.Share(C, "C", n, isWide: true),
        S = S is null ? null : backend.Share(S, "S", n, isWide: false),
    };

    public RiccatiProblem ToProblem(Pencil pencil) =>
        new(pencil, B, C) { IsFilter = IsFilter, IsDiscrete = IsDiscrete, Q = Q, R = R, S = S };

    private string Plus(string product, string cross) => S is null ? product : $"({product} + {cross})";

    // Q weighs y = C x + D u, so y' Q y adds to the quadratic term and to the cross term.
    private RiccatiTerms WithFeedthrough(Matrix<double> tallPort, Matrix<double> d)
    {
        var weightedD = Q is null ? d : Q * d;
        var (cross, added) = (tallPort * weightedD, d.TransposeThisAndMultiply(weightedD));

        // A Q that is not symmetric is to be refused under its own name, and not under that of R.
        return this with
        {
            R = (R ?? Matrix<double>.Build.DenseIdentity(d.ColumnCount)) + ((added + added.Transpose()) / 2),
            S = S is null ? cross : S + cross,
        };
    }
}
