using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// Doubling that exchanges rows of the basis to keep its entries small. It works where the subspace or its complement
/// has no well-conditioned basis [I; X], and plain doubling breaks down.
/// </summary>
public sealed record QDoubling : CayleyMethod
{
    /// <summary>The largest entry that a basis may keep: above 1, and by default 1000 or more.</summary>
    public double? Threshold
    {
        get;
        init => field = value <= 1 ? throw new InvalidInputException("The threshold must be above 1.") : value;
    }

    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian) =>
        PermutedForm<double>.Of(Transform(h), count)
            ?.Converge(Threshold, Tolerance, MaxSteps)
            .Select(form => form.Basis());
}
