using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A pencil (A, E) seen as (L^-1 A U^-1, L^-1 E U^-1), which is never formed. Data go in and results come out in the
/// original coordinates; residuals are measured in the new ones. For E = L U this is the standard form that LYAPACK
/// works in, and for diagonal L and U a scaling.
/// </summary>
public sealed class TransformedPencil : Pencil
{
    private readonly Pencil inner;
    private readonly Factor lower;
    private readonly Factor upper;

    /// <summary>Copies, checks and factorises L and U, which need not be triangular.</summary>
    /// <param name="pencil">The pencil (A, E).</param>
    /// <param name="l">The sparse nonsingular L, which acts on the equations.</param>
    /// <param name="u">The sparse nonsingular U, which acts on the states.</param>
    /// <exception cref="InvalidInputException">
    /// A size is wrong, an entry is not finite, or L or U is singular.
    /// </exception>
    public TransformedPencil(Pencil pencil, MatrixArgument l, MatrixArgument u)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        ArgumentNullException.ThrowIfNull(l);
        ArgumentNullException.ThrowIfNull(u);
        pencil.RequireOneProcess();
        (inner, lower, upper) = (pencil, new(l, "L", pencil.Order), new(u, "U", pencil.Order));
    }

    /// <inheritdoc/>
    public override int Order => inner.Order;

    /// <inheritdoc/>
    public override int Unknowns => inner.Unknowns;

    /// <inheritdoc/>
    public override bool HasRealSpectrum => inner.HasRealSpectrum;

    /// <inheritdoc/>
    public override bool IsProvenStable => inner.IsProvenStable;

    /// <inheritdoc/>
    public override double FactorizationCost => inner.FactorizationCost;

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Left(transposed).Solve(inner.TimesA(Left(!transposed).Solve(x, transposed), transposed), transposed).CopyTo(y);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Left(transposed).Solve(inner.TimesE(Left(!transposed).Solve(x, transposed), transposed), transposed).CopyTo(y);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) =>
        new Factorization<double>(this, inner.Factorize(a, e));

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
        new Factorization<Complex>(this, inner.Factorize(a, e));

    /// <inheritdoc/>
    public override Block<double> Preprocess(Block<double> x, Quantity quantity) =>
        Change(inner.Preprocess(x, quantity), quantity, isForward: true);

    /// <inheritdoc/>
    public override Block<double> Postprocess(Block<double> x, Quantity quantity) =>
        inner.Postprocess(Change(x, quantity, isForward: false), quantity);

    /// <inheritdoc/>
    public override Block<double>? DirectResponse(ReadOnlyBlock<double> b, bool transposed) =>
        inner.DirectResponse(b, transposed);

    internal override List<Complex> SeparateEigenvalues() => inner.SeparateEigenvalues();

    internal override void Analyze() => inner.Analyze();

    // The factor that stands on the left of A, or of A'.
    private Factor Left(bool transposed) => transposed ? upper : lower;

    // Forwards: L^-1 B, U'^-1 C', U Z for a state and L' Z for a costate.
    private Block<double> Change(Block<double> x, Quantity quantity, bool isForward)
    {
        var factor = quantity is Quantity.Input or Quantity.Costate ? lower : upper;
        bool transposed = quantity is Quantity.Output or Quantity.Costate;
        return quantity is Quantity.Input or Quantity.Output == isForward
            ? factor.Solve(x, transposed)
            : factor.Times(x, transposed);
    }

    private sealed class Factor
    {
        private readonly SparsePair matrix;
        private readonly IFactorization<double> factorization;

        public Factor(MatrixArgument entries, string name, int order)
        {
            matrix = new(entries.RequireShape(name, order, order, "A is").ToSparse(name), e: null);
            factorization =
                DirectSolver.TryFactorize(matrix.A.Matrix) ?? throw new InvalidInputException($"{name} is singular.");
        }

        public Block<double> Times(ReadOnlyBlock<double> x, bool transposed) => matrix.TimesA(x, transposed);

        public Block<double> Solve(ReadOnlyBlock<double> b, bool transposed) => factorization.Solved(b, transposed);
    }

    // U (a A + e E)^-1 L.
    private sealed class Factorization<T>(TransformedPencil pencil, IFactorization<T> original) : IFactorization<T>
        where T : unmanaged, INumberBase<T>
    {
        public long Bytes => original.Bytes;

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
        {
            original.Solve(b.Map(part => pencil.Left(transposed).Times(part, transposed)), x, transposed);
            x.Map(part => pencil.Left(!transposed).Times(part, transposed)).CopyTo(x);
        }

        public void Dispose() => original.Dispose();
    }
}
