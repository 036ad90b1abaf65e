using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A descriptor system, shown to the solvers as an ordinary one in its differential unknowns with the mass matrix E11.
/// Shifted solves use the whole sparse matrix. All else follows from how the algebraic unknowns respond to a force.
/// </summary>
internal abstract class DescriptorPencil(DescriptorStructure structure, SparseOperator e11, IFactorization<double> mass)
    : Pencil
{
    public override int Order => structure.Differential;

    public override int Unknowns => Whole.Order;

    public override bool HasRealSpectrum => Whole.IsSymmetric && e11.Diagonal().All(entry => entry > 0);

    public override double FactorizationCost => Whole.FactorizationCost;

    internal override SparsePair Couplings => Whole;

    protected SparsePair Whole => structure.Sorted;

    protected IFactorization<double> Mass => mass;

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        e11.Multiply(x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) => new Factorization<double>(this, a, e);

    public override IFactorization<Complex> Factorize(Complex a, Complex e) => new Factorization<Complex>(this, a, e);

    public override Block<double> Preprocess(Block<double> x, Quantity quantity)
    {
        var sorted = Sort(x, quantity);
        return IsForce(quantity)
            ? Condense(sorted, IsTransposed(quantity))
            : Consistent(sorted[..Order, ..], IsTransposed(quantity));
    }

    // States get the algebraic unknowns that go with them. A gain has no need of those.
    public override Block<double> Postprocess(Block<double> x, Quantity quantity)
    {
        var (whole, transposed) = (Padded(x), IsTransposed(quantity));
        if (!IsForce(quantity))
            whole[Order.., ..].Add(1, Respond(Whole.TimesA(whole, transposed), transposed)[Order.., ..]);
        return Unsort(whole, quantity);
    }

    public override Block<double> DirectResponse(ReadOnlyBlock<double> b, bool transposed) => Unsort(
        Respond(Sort(b, transposed ? Quantity.Output : Quantity.Input), transposed),
        transposed ? Quantity.Costate : Quantity.State);

    internal override void Analyze() => Whole.Analyze();

    /// <summary>What a force on all equations adds to the unknowns at once.</summary>
    protected abstract Block<double> Respond(ReadOnlyBlock<double> force, bool transposed);

    /// <summary>The part of the differential unknowns that satisfies the constraints, in a new block.</summary>
    protected virtual Block<double> Consistent(ReadOnlyBlock<double> x, bool transposed) => x.Clone();

    /// <summary>Adds to X the part of (a A + e E)^-1 B that a solve with the whole matrix leaves out.</summary>
    protected virtual void CompleteSolve<T>(T a, T e, ReadOnlyBlock<T> b, Block<T> x, bool transposed)
        where T : unmanaged, INumberBase<T>
    {
    }

    /// <summary>What is left of a force for the differential equations, once the algebraic unknowns respond.</summary>
    protected Block<double> Condense(ReadOnlyBlock<double> force, bool transposed) =>
        force[..Order, ..] + Whole.TimesA(Respond(force, transposed), transposed)[..Order, ..];

    protected Block<double> Sort(ReadOnlyBlock<double> x, Quantity quantity) => x.RowsAt(Places(quantity));

    protected Block<T> Padded<T>(ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T>
    {
        var whole = new Block<T>(Unknowns, x.ColumnCount);
        x.CopyTo(whole[..Order, ..]);
        return whole;
    }

    private static bool IsForce(Quantity quantity) => quantity is Quantity.Input or Quantity.Output;

    private static bool IsTransposed(Quantity quantity) => quantity is Quantity.Output or Quantity.Costate;

    private int[] Places(Quantity quantity) =>
        quantity is Quantity.Input or Quantity.Costate ? structure.Equations : structure.Unknowns;

    private Block<double> Unsort(Block<double> sorted, Quantity quantity)
    {
        int[] places = Places(quantity);
        var x = Block<double>.Uninitialized(Unknowns, sorted.ColumnCount);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            for (int i = 0; i < places.Length; i++)
                x[places[i], j] = sorted[i, j];
        }

        return x;
    }

    private sealed class Factorization<T>(DescriptorPencil pencil, T a, T e) : IFactorization<T>
        where T : unmanaged, INumberBase<T>
    {
        // The whole E is singular, so E11 alone has a factorisation of its own.
        private readonly IFactorization<T>? whole = a == T.Zero && e != T.Zero ? null : pencil.Whole.FactorizeAs(a, e);

        public long Bytes => whole?.Bytes ?? 0;

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
        {
            if (whole is null)
            {
                b.Map(part => pencil.Mass.Solved(part, transposed)).Scale(T.One / e).CopyTo(x);
                return;
            }

            var solution = Block<T>.Uninitialized(pencil.Unknowns, b.ColumnCount);
            whole.Solve(pencil.Padded(b), solution, transposed);
            solution[..pencil.Order, ..].CopyTo(x);
            pencil.CompleteSolve(a, e, b, x, transposed);
        }

        public void Dispose() => whole?.Dispose();
    }
}
