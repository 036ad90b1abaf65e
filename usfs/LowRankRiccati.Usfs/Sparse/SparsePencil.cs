using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Sparse A and E, solved with by a direct method. It detects symmetry and definiteness itself, and analyses the
/// pattern once for all shifts and all equations that it is used in.
/// </summary>
public sealed class SparsePencil : Pencil
{
    private readonly SparseOperator a;
    private readonly SparseOperator e;
    private readonly double[] aValues;
    private readonly double[] eValues;
    private readonly Lazy<SparseAnalysis> analysis;

    /// <summary>Copies and checks the matrices.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="e">The nonsingular matrix E, or null for the identity.</param>
    /// <exception cref="InvalidInputException">A size is wrong, an entry is not finite, or E is singular.</exception>
    public SparsePencil(MatrixArgument a, MatrixArgument? e = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        Order = a.RequireSquare("A").RowCount;
        if (Order == 0)
            throw new InvalidInputException("A is empty.");
        e?.RequireShape("E", Order, Order, "A is");

        HasIdentityE = e is null;
        this.a = new SparseOperator(a.ToSparse("A"));
        this.e = new SparseOperator(e?.ToSparse("E") ?? CompressedColumns.Identity(Order));
        var (pattern, eOnPattern) = CompressedColumns.OnCommonPattern(this.a.Matrix, this.e.Matrix);
        (aValues, eValues) = (pattern.Values, eOnPattern.Values);
        analysis = new(() => new SparseAnalysis(pattern, this.a.IsSymmetric && this.e.IsSymmetric));

        bool eIsDefinite = e is null || (this.e.IsSymmetric && Dominance.Proves(this.e, sign: 1));
        if (!eIsDefinite)
            RequireNonsingularE();

        // Dominance proves A stable. That carries over to a definite E if A is symmetric or E is diagonal.
        IsProvenStable = eIsDefinite && (this.a.IsSymmetric || this.e.Matrix.EntryCount == Order)
            && Dominance.Proves(this.a, sign: -1);
        HasRealSpectrum = this.a.IsSymmetric && this.e.IsSymmetric && this.e.Diagonal().All(entry => entry > 0);
    }

    /// <inheritdoc/>
    public override int Order { get; }

    /// <inheritdoc/>
    public override bool HasRealSpectrum { get; }

    /// <inheritdoc/>
    public override bool IsProvenStable { get; }

    /// <inheritdoc/>
    public override double FactorizationCost
    {
        get
        {
            // In nanoseconds on a typical core. Counted work, not the clock, decides, so that results repeat.
            var (flops, entries) = (analysis.Value.FactorFlops, analysis.Value.FactorEntries);
            double factorization = (0.02 * flops) + (6.0 * entries) + (100.0 * Order);
            double solve = ((a.IsSymmetric && e.IsSymmetric ? 1 : 0.5) * entries) + (30.0 * Order) + 2e5;
            return factorization / solve;
        }
    }

    internal override bool HasIdentityE { get; }

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        a.Multiply(x, y, transposed);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        e.Multiply(x, y, transposed);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) =>
        analysis.Value.Factorize(a, aValues, e, eValues);

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
        analysis.Value.Factorize(a, aValues, e, eValues);

    internal override void Analyze() => _ = analysis.Value;

    private void RequireNonsingularE()
    {
        try
        {
            Factorize(0, 1).Dispose();
        }
        catch (SingularMatrixException)
        {
            throw new InvalidInputException("E is singular, and systems with algebraic constraints are not supported.");
        }
    }
}
