using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>The map D -> L D - D R, with its extreme singular values by the power method.</summary>
internal sealed class SylvesterOperator(Block<double> left, Block<double> right)
{
    private const int MaxPowerSteps = 100;
    private const double PowerTolerance = 1e-5;

    public SylvesterOperator Adjoint => field ??= new(left.Transposed.ToBlock(), right.Transposed.ToBlock());

    /// <summary>An estimate of the largest singular value, from below.</summary>
    public double Norm => Largest(Apply, Adjoint.Apply);

    /// <summary>An estimate of the least singular value, from above; zero if the map is singular.</summary>
    public double Separation => 1 / Largest(Cancel, Adjoint.Cancel);

    private SchurPencil LeftForm { get => field ??= new(left, null); init; }

    private SchurPencil RightForm { get => field ??= new(-right, null, transposed: true); init; }

    public Block<double> Apply(Block<double> d) => (left * d).AddProduct(-1, d, right);

    /// <summary>The D with L D - D R + F = 0, or null if the map is singular.</summary>
    public Block<double>? Cancel(Block<double> f) => new BartelsStewart(LeftForm, RightForm).TrySolve(f);

    /// <summary>The map with another L. It keeps the Schur form of R.</summary>
    public SylvesterOperator WithLeft(Block<double> other) => new(other, right) { RightForm = RightForm };

    /// <summary>The map with another R. It keeps the Schur form of L.</summary>
    public SylvesterOperator WithRight(Block<double> other) => new(left, other) { LeftForm = LeftForm };

    private double Largest(params Func<Block<double>, Block<double>?>[] mapAndAdjoint)
    {
        var d = DenseAlgebra.Arbitrary(left.RowCount, right.RowCount);
        double estimate = 0, previous = -1;
        for (int step = 0; step < MaxPowerSteps && estimate - previous > PowerTolerance * estimate; step++)
        {
            if (mapAndAdjoint[step % 2](d.Scale(1 / d.Norm())) is not { } image)
                return double.PositiveInfinity;
            (d, previous, estimate) = (image, estimate, image.Norm());
            if (estimate == 0)
                break;
        }

        return estimate;
    }
}
