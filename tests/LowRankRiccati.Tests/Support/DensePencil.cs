using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests;

/// <summary>A user's pencil on Math.NET, which works with (L A R, L E R) and counts what it is asked for.</summary>
internal sealed class DensePencil : Pencil
{
    private readonly Matrix<double> left;
    private readonly Matrix<double> right;
    private readonly Matrix<double> a;
    private readonly Matrix<double> e;

    public DensePencil(TestSystem system, Matrix<double>? left = null, Matrix<double>? right = null)
    {
        var identity = TestSystem.Build.DenseIdentity(system.Order);
        (this.left, this.right) = (identity * (left ?? identity), identity * (right ?? identity));
        (a, e) = (this.left * system.A * this.right, this.left * system.Mass * this.right);
    }

    public override int Order => a.RowCount;

    /// <summary>Makes every solve wrong, as a loose iterative solver would.</summary>
    public double SolveError { get; init; }

    public int Alive { get; private set; }

    public int MostAlive { get; private set; }

    public List<Complex> Factorized { get; } = [];

    private Matrix<double> Inexact =>
        a.MapIndexed((i, j, entry) => entry * (1 + (SolveError * Math.Cos(i + (2 * j)))), Zeros.Include);

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Times(a, x, transposed).CopyTo(y);

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Times(e, x, transposed).CopyTo(y);

    public override IFactorization<double> Factorize(double a, double e) =>
        new Inverse<double>(this, e, (a * Inexact) + (e * this.e));

    public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
        new Inverse<Complex>(this, e, (a * Inexact.ToComplex()) + (e * this.e.ToComplex()));

    public override Block<double> Preprocess(Block<double> x, Quantity quantity) => Times(Map(quantity), x, false);

    public override Block<double> Postprocess(Block<double> x, Quantity quantity) =>
        Times(Map(quantity).Inverse(), x, false);

    private static Block<T> Times<T>(Matrix<T> matrix, ReadOnlyBlock<T> x, bool transposed)
        where T : unmanaged, INumberBase<T> => ((transposed ? matrix.Transpose() : matrix) * x.ToMathNet()).ToBlock();

    private Matrix<double> Map(Quantity quantity) => quantity switch
    {
        Quantity.Input => left,
        Quantity.Output => right.Transpose(),
        Quantity.State => right.Inverse(),
        _ => left.Transpose().Inverse(),
    };

    private sealed class Inverse<T> : IFactorization<T>
        where T : unmanaged, INumberBase<T>
    {
        private readonly DensePencil owner;
        private readonly Matrix<T> inverse;

        public Inverse(DensePencil owner, Complex shift, Matrix<T> matrix)
        {
            (this.owner, inverse) = (owner, matrix.Inverse());
            owner.Factorized.Add(shift);
            owner.MostAlive = Math.Max(owner.MostAlive, ++owner.Alive);
        }

        public long Bytes => Scalar.IsComplex<T>() ? 2000 : 1000;

        public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed) => Times(inverse, b, transposed).CopyTo(x);

        public void Dispose() => owner.Alive--;
    }
}
