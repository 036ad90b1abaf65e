using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>The pencil (A + s E, E) for s &lt;= 0, in the coordinates of (A, E).</summary>
internal sealed class ShiftedPencil(Pencil inner, double shift) : Pencil
{
    public override int Order => inner.Order;

    internal override Partition? Partition => inner.Partition;

    public override int Unknowns => inner.Unknowns;

    public override bool HasRealSpectrum => inner.HasRealSpectrum;

    public override bool IsProvenStable => inner.IsProvenStable;

    public override double FactorizationCost => inner.FactorizationCost;

    internal override bool HasIdentityE => inner.HasIdentityE;

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        inner.MultiplyA(x, y, transposed);
        y.Add(shift, inner.TimesE(x, transposed));
    }

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        inner.MultiplyE(x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) => inner.Factorize(a, e + (a * shift));

    public override IFactorization<Complex> Factorize(Complex a, Complex e) => inner.Factorize(a, e + (a * shift));

    public override Block<double> Preprocess(Block<double> x, Quantity quantity) => inner.Preprocess(x, quantity);

    public override Block<double> Postprocess(Block<double> x, Quantity quantity) => inner.Postprocess(x, quantity);

    internal override void Analyze() => inner.Analyze();
}
