using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A pencil whose two matrices are combinations of another's A and E. It has the same eigenvectors, its eigenvalues are
/// a Moebius transform of the other's, and it needs no factorisations but those of a A + e E.
/// </summary>
internal sealed class CombinedPencil(Pencil inner, (double A, double E) newA, (double A, double E) newE) : Pencil
{
    private const double Resolution = 1e-12;

    public override int Order => inner.Order;

    public override int Unknowns => inner.Unknowns;

    public override bool IsProvenStable => newA is (1, <= 0) && newE == (0, 1) && inner.IsProvenStable;

    public override bool HasRealSpectrum => inner.HasRealSpectrum;

    public override double FactorizationCost => inner.FactorizationCost;

    internal override Partition? Partition => inner.Partition;

    internal override bool HasIdentityE => inner.HasIdentityE && newE == (0, 1);

    /// <summary>(A + shift E, E).</summary>
    public static CombinedPencil Shifted(Pencil pencil, double shift) => new(pencil, (1, shift), (0, 1));

    /// <summary>(A - E, A + E) / sqrt 2, which takes the unit disc to the left half plane.</summary>
    public static CombinedPencil Cayley(Pencil pencil)
    {
        double scale = Math.Sqrt(0.5);
        return new(pencil, (scale, -scale), (scale, scale));
    }

    /// <summary>The eigenvalue of the other pencil that one of this pencil stands for.</summary>
    public Complex Original(Complex eigenvalue) => ((eigenvalue * newE.E) - newA.E) / (newA.A - (eigenvalue * newE.A));

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Multiply(newA, x, y, transposed);

    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Multiply(newE, x, y, transposed);

    public override IFactorization<double> Factorize(double a, double e) =>
        inner.Factorize((a * newA.A) + (e * newE.A), (a * newA.E) + (e * newE.E));

    public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
        inner.Factorize((a * newA.A) + (e * newE.A), (a * newA.E) + (e * newE.E));

    public override Block<double> Preprocess(Block<double> x, Quantity quantity) => inner.Preprocess(x, quantity);

    public override Block<double> Postprocess(Block<double> x, Quantity quantity) => inner.Postprocess(x, quantity);

    // A shift that is rounded on its way to the other pencil would seem to damp a mode on the unit circle.
    internal override Complex Resolvable(Complex shift)
    {
        if (newE.A == 0)
            return shift;
        shift /= Math.Max(1, Resolution * shift.Magnitude);
        return new(Math.Min(shift.Real, -Resolution * (1 + (shift.Magnitude * shift.Magnitude))), shift.Imaginary);
    }

    internal override List<Complex> SeparateEigenvalues() =>
        inner.SeparateEigenvalues().ConvertAll(value => ((newA.A * value) + newA.E) / ((newE.A * value) + newE.E));

    internal override void Analyze() => inner.Analyze();

    private void Multiply((double A, double E) weights, ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        if (weights == (0, 1))
        {
            inner.MultiplyE(x, y, transposed);
            return;
        }

        inner.MultiplyA(x, y, transposed);
        (weights.A == 1 ? y : y.Scale(weights.A))
            .Add(weights.E, inner.HasIdentityE ? x : inner.TimesE(x, transposed));
    }
}
