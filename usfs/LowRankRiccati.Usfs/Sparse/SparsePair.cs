using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.Usfs;

/// <summary>Sparse A and E as they stand, with one analysis for all their combinations. E may be singular.</summary>
internal sealed class SparsePair : Pencil
{
    private readonly Lazy<(SparseAnalysis Analysis, double[] A, double[] E)> common;

    public SparsePair(CompressedColumns a, CompressedColumns? e)
    {
        (Order, HasIdentityE) = (a.RowCount, e is null);
        (A, E) = (new(a), new(e ?? CompressedColumns.Identity(Order)));
        common = new(() =>
        {
            var (pattern, eOnPattern) = CompressedColumns.OnCommonPattern(A.Matrix, E.Matrix);
            return (SharedAnalyses.For(pattern, IsSymmetric), pattern.Values, eOnPattern.Values);
        });

        // Dominance proves A stable. That carries over to a definite E if A is symmetric or E is diagonal.
        HasDefiniteE = e is null || E.IsProvenDefinite;
        IsProvenStable =
            HasDefiniteE && (A.IsSymmetric || E.Matrix.EntryCount == Order) && Dominance.Proves(A, sign: -1);
        HasRealSpectrum = IsSymmetric && E.Diagonal().All(entry => entry > 0);
    }

    public SparseOperator A { get; }

    public SparseOperator E { get; }

    public bool IsSymmetric => A.IsSymmetric && E.IsSymmetric;

    /// <summary>False means unknown.</summary>
    public bool HasDefiniteE { get; }

    public override int Order { get; }

    public override bool HasRealSpectrum { get; }

    public override bool IsProvenStable { get; }

    public override double FactorizationCost => DirectSolver.RelativeCost(common.Value.Analysis);

    internal override bool HasIdentityE { get; }

    internal override SparsePair Matrices => this;

    /// <summary>Checked copies of the user's matrices.</summary>
    public static SparsePair Of(MatrixArgument a, MatrixArgument? e)
    {
        ArgumentNullException.ThrowIfNull(a);
        int n = a.RequireSquare("A").RowCount;
        if (n == 0)
            throw new InvalidInputException("A is empty.");
        e?.RequireShape("E", n, n, "A is");
        return new(a.ToSparse("A"), e?.ToSparse("E"));
    }

    public bool HasSingularE() => !HasDefiniteE && DirectSolver.IsSingular(() => Factorize(0, 1));

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        A.Multiply(x, y, transposed);

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        E.Multiply(x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) =>
        common.Value.Analysis.Factorize(a, common.Value.A, e, common.Value.E);

    public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
        common.Value.Analysis.Factorize(a, common.Value.A, e, common.Value.E);

    internal override void Analyze() => _ = common.Value;
}
