using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>A method that maps the left half-plane into the unit disc, and then squares the eigenvalues.</summary>
public abstract record CayleyMethod : SubspaceMethod
{
    private const int PowerSteps = 12;

    private protected CayleyMethod()
    {
    }

    /// <summary>
    /// The g > 0 of the map (s + g) / (s - g). By default it is near the geometric mean of the extreme eigenvalues'
    /// moduli.
    /// </summary>
    public double? CayleyParameter
    {
        get;
        init => field = value is { } g ? Require.FinitePositive(g, "The Cayley parameter") : null;
    }

    /// <summary>The norm of the squared matrices at which to stop. The error is about its square.</summary>
    public double Tolerance
    {
        get;
        init => field = Require.NonNegative(value, "The tolerance");
    } = 1e-8;

    /// <summary>
    /// For <see cref="StableSubspace"/>: whether to start from the affine map (s + g) / g instead. The stable
    /// eigenvalues must then lie within g of -g. It takes fewer steps if they are much smaller than the others.
    /// </summary>
    public bool AffineStart { get; init; }

    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation) => AffineStart
        ? throw new InvalidInputException("The affine start does not suit a symmetric Riccati equation.")
        : base.TrySolve(equation);

    private protected MatrixPencil<double> Transform(Block<double> h)
    {
        double g = ParameterFor(h);
        return MatrixPencil<double>.Moebius(h, AffineStart ? 0 : -1 / g, -1 / g);
    }

    // The odd factor keeps g off the eigenvalues of simple problems, where the start would be singular.
    private protected double ParameterFor(Block<double> h) => CayleyParameter ?? (
        Lu<double>.TryCreate(h) is { } lu
        && Math.Sqrt(Radius(x => h * x, h.RowCount) / Radius(x => lu.Solve(x), h.RowCount)) is var mean
        && double.IsNormal(mean)
            ? 1.0737 * mean
            : 1);

    private static double Radius(Func<Block<double>, Block<double>> apply, int order)
    {
        var x = Block<double>.Generate(order, 1, (i, _) => Math.Sin(1 + (i * (double)i)) / Math.Sqrt(order));
        double logarithm = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            x = apply(x);
            logarithm += Math.Log(x.Norm());
            x.Scale(1 / x.Norm());
        }

        return Math.Exp(logarithm / PowerSteps);
    }
}
