using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// E = [I 0; 0 M] and A = [0 I; -K -D]. A solve with a A + e E needs only e^2 M - a e D + a^2 K, of half the order.
/// </summary>
internal sealed class SecondOrderPencil : Pencil
{
    private readonly SparsePair whole;

    // M, -D and -K, as they stand in E and A.
    private readonly SparseOperator mass;
    private readonly SparseOperator friction;
    private readonly SparseOperator spring;
    private readonly Lazy<Quadratic> quadratic;

    private SecondOrderPencil(SparsePair whole)
    {
        int n = whole.Order / 2;
        this.whole = whole;
        var (a, e) = (whole.A.Matrix, whole.E.Matrix);
        (mass, friction, spring) = (new(e.Part(n.., n..)), new(a.Part(n.., n..)), new(a.Part(n.., ..n)));
        quadratic = new(() => new Quadratic(mass, friction, spring));

        // With definite M, D and K the energy can only fall.
        bool massIsDefinite = mass.IsProvenDefinite;
        IsProvenStable = massIsDefinite
            && new[] { friction, spring }.All(term => term.IsSymmetric && Dominance.Proves(term, sign: -1));
        if (!massIsDefinite && DirectSolver.IsSingular(() => Factorize(0, 1)))
            throw DescriptorStructure.NotSeparated();
    }

    public override int Order => whole.Order;

    public override bool IsProvenStable { get; }

    public override double FactorizationCost => DirectSolver.RelativeCost(quadratic.Value.Analysis);

    internal override bool HasIdentityE => whole.HasIdentityE;

    internal override SparsePair Matrices => whole;

    /// <summary>The pencil if the pair has exactly that form, and otherwise null.</summary>
    public static SecondOrderPencil? Detect(SparsePair pair)
    {
        int n = pair.Order / 2;
        bool fits = pair.Order % 2 == 0 && Enumerable.Range(0, n).All(i =>
            IsUnit(pair.A.Transpose, i, n + i) && IsUnit(pair.E.Transpose, i, i) && IsUnit(pair.E.Matrix, i, i));
        return fits ? new(pair) : null;
    }

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        whole.MultiplyA(x, y, transposed);

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        whole.MultiplyE(x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) => new Factorization<double>(this, a, e);

    public override IFactorization<Complex> Factorize(Complex a, Complex e) => new Factorization<Complex>(this, a, e);

    internal override void Analyze() => _ = quadratic.Value;

    private static bool IsUnit(CompressedColumns matrix, int column, int row)
    {
        for (int p = matrix.ColumnStarts[column]; p < matrix.ColumnStarts[column + 1]; p++)
        {
            if (matrix.Values[p] != (matrix.RowIndices[p] == row ? 1 : 0))
                return false;
        }

        return !matrix.IsZeroColumn(column);
    }

    private sealed class Factorization<T>(SecondOrderPencil pencil, T a, T e) : IFactorization<T>
        where T : unmanaged, INumberBase<T>
    {
        private readonly IFactorization<T> factors = pencil.quadratic.Value.Factorize(e * e, a * e, -a * a);

        // One half of the solution is a difference, divided by a or by e. This picks the one that does not cancel.
        private readonly bool dividesByA = pencil.quadratic.Value.StiffnessDominates(Scalar.Abs(a), Scalar.Abs(e));

        public long Bytes => factors.Bytes + pencil.quadratic.Value.BytesOfValues<T>();

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
        {
            int n = pencil.Order / 2;
            ReadOnlyBlock<T> f = b[..n, ..], g = b[n.., ..];
            Block<T> u = x[..n, ..], v = x[n.., ..];
            if (transposed)
            {
                // e u - a K' v = f and a u + (e M - a D)' v = g.
                factors.Solve((e * g).Add(-a, f), v, transposed);
                (dividesByA ? Quotient(g, Inertia(v), a) : Quotient(f, Times(pencil.spring, v).Scale(a), e)).CopyTo(u);
            }
            else if (dividesByA)
            {
                // e u + a v = f and - a K u + (e M - a D) v = g.
                factors.Solve(Inertia(f).Add(-a, g), u, transposed);
                Quotient(f, e * u, a).CopyTo(v);
            }
            else
            {
                factors.Solve(Times(pencil.spring, f).Scale(-a).Add(e, g), v, transposed);
                Quotient(f, a * v, e).CopyTo(u);
            }

            Block<T> Inertia(ReadOnlyBlock<T> y) => Times(pencil.mass, y).Scale(e).Add(a, Times(pencil.friction, y));

            Block<T> Times(SparseOperator matrix, ReadOnlyBlock<T> y) => y.Map(part =>
            {
                var product = Block<double>.Uninitialized(n, part.ColumnCount);
                matrix.Multiply(part, product, transposed);
                return product;
            });

            // (right - term) / divisor, in the place of the term.
            static Block<T> Quotient(ReadOnlyBlock<T> right, Block<T> term, T divisor) =>
                term.Add(-T.One, right).Scale(-T.One / divisor);
        }

        public void Dispose() => factors.Dispose();
    }
}
