using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The pencil (A + U V', E) for any pencil (A, E) and thin U and V, such as a closed loop. The sum is never formed, and
/// A alone may be singular where the sum is not.
/// </summary>
public sealed class LowRankUpdatedPencil : Pencil
{
    private readonly Pencil inner;
    private readonly Block<double> u;
    private readonly Block<double> v;
    private readonly AlgebraicLoop? loop;

    /// <summary>Copies and checks the update.</summary>
    /// <param name="pencil">The pencil (A, E).</param>
    /// <param name="u">U, n x r.</param>
    /// <param name="v">V, n x r.</param>
    /// <exception cref="InvalidInputException">A size is wrong, or an entry is not finite.</exception>
    public LowRankUpdatedPencil(Pencil pencil, MatrixArgument u, MatrixArgument v)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        ArgumentNullException.ThrowIfNull(u);
        ArgumentNullException.ThrowIfNull(v);
        inner = pencil;
        this.u = pencil.Import(u, "U", Quantity.Input);
        this.v = pencil.Import(v.RequireShape("V", u.RowCount, u.ColumnCount, "U is"), "V", Quantity.Output);
        loop = AlgebraicLoop.Of(pencil, u.ToBlock("U"), v.ToBlock("V"));
        this.u = loop is null ? this.u : this.u * loop.Gain;
    }

    /// <summary>For U and V that are in the pencil's coordinates already.</summary>
    internal LowRankUpdatedPencil(Pencil pencil, Block<double> u, Block<double> v) =>
        (inner, this.u, this.v) = (pencil, u, v);

    /// <inheritdoc/>
    public override int Order => inner.Order;

    /// <inheritdoc/>
    public override int Unknowns => inner.Unknowns;

    /// <inheritdoc/>
    public override double FactorizationCost => inner.FactorizationCost;

    internal (Pencil Inner, ReadOnlyBlock<double> U, ReadOnlyBlock<double> V) Parts => (inner, u, v);

    internal override Partition? Partition => inner.Partition;

    internal override bool HasIdentityE => inner.HasIdentityE;

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        inner.MultiplyA(x, y, transposed);
        y.AddProduct(1, transposed ? v : u, Rows.Inner(transposed ? u : v, x));
    }

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        inner.MultiplyE(x, y, transposed);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) => new Factorization<double>(this, a, e);

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) => new Factorization<Complex>(this, a, e);

    /// <inheritdoc/>
    public override Block<double> Preprocess(Block<double> x, Quantity quantity) => inner.Preprocess(
        quantity is Quantity.Input or Quantity.Output ? loop?.Force(x, quantity is Quantity.Output) ?? x : x, quantity);

    /// <inheritdoc/>
    public override Block<double> Postprocess(Block<double> x, Quantity quantity)
    {
        x = inner.Postprocess(x, quantity);
        return quantity is Quantity.State or Quantity.Costate ? loop?.State(x, quantity is Quantity.Costate) ?? x : x;
    }

    /// <inheritdoc/>
    public override Block<double>? DirectResponse(ReadOnlyBlock<double> b, bool transposed) =>
        inner.DirectResponse(b, transposed) is { } response ? loop?.State(response, transposed) : null;

    internal override void Analyze() => inner.Analyze();

    private sealed class Factorization<T>(LowRankUpdatedPencil pencil, T a, T e) : IFactorization<T>
        where T : unmanaged, INumberBase<T>
    {
        private readonly WoodburySolver<T> solver = new(pencil.inner, a, e);

        public long Bytes => solver.Bytes;

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed) => Solve(b, x, transposed, tolerance: 0);

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed, double tolerance)
        {
            var (left, right) = transposed ? (pencil.v, pencil.u) : (pencil.u, pencil.v);
            var stacked = Block<T>.SideBySide(b, -a * left.As<T>());
            var solution = Block<T>.Uninitialized(stacked.RowCount, stacked.ColumnCount);
            solver.Solve(stacked, right.As<T>(), solution, transposed, tolerance).CopyTo(x);
        }

        public void Dispose() => solver.Dispose();
    }
}
