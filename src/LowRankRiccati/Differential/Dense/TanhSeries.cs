using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Differential;

/// <summary>
/// The first k terms of the series of tanh. Since exp(2 Z) = (I - tanh Z)^-1 (I + tanh Z), they give an approximation
/// of order 2 k to the exponential, which like the exponential is inverted by a change of sign.
/// </summary>
internal sealed class TanhSeries
{
    // Of z, z^3, z^5 and so on.
    private readonly double[] coefficients;

    public TanhSeries(int terms)
    {
        // Compare the powers in tanh' = 1 - tanh^2.
        double[] c = coefficients = new double[terms];
        c[0] = 1;
        for (int k = 1; k < terms; k++)
            c[k] = -Enumerable.Range(0, k).Sum(j => c[j] * c[k - 1 - j]) / ((2 * k) + 1);
    }

    /// <summary>(I - T)^-1 (I + T) - I, without cancellation. It is null if T has the eigenvalue 1.</summary>
    public static Block<double>? ExponentialMinusOne(ReadOnlyBlock<double> tanh) =>
        Lu<double>.TryCreate(Block<double>.Identity(tanh.RowCount) - tanh)?.Solve(2.0 * tanh);

    public Complex Of(Complex z) =>
        z * Enumerable.Reverse(coefficients).Aggregate(Complex.Zero, (sum, c) => (sum * z * z) + c);

    public Block<double> Of(ReadOnlyBlock<double> z)
    {
        var (square, sum) = (z * z, coefficients[^1] * z);
        for (int k = coefficients.Length - 2; k >= 0; k--)
            sum = (sum * square).Add(coefficients[k], z);
        return sum;
    }
}
