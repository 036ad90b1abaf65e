using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Tests;

/// <summary>The least that a user can implement: products and real solves.</summary>
internal sealed class RealOnlyPencil(Pencil inner) : Pencil
{
    public override int Order => inner.Order;

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        inner.MultiplyA(x, y, transposed);

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        inner.MultiplyE(x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) => inner.Factorize(a, e);
}
