using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Reduction;

/// <summary>
/// Balanced truncation by the low-rank square root method: Penzl, "Algorithms for model reduction of large dynamical
/// systems" (2006).
/// </summary>
public sealed record Lrsrm : ReductionMethod
{
    internal override Projection Project(GramianFactors gramians)
    {
        double[] sigma = gramians.HankelValues;
        int k = Kept(sigma);
        var scaling = Block<double>.Diagonal([.. sigma[..k].Select(value => 1 / Math.Sqrt(value))]);
        return new(
            Left: gramians.ZC * (gramians.Hankel.U.Columns(..k) * scaling),
            Right: gramians.ZB * (gramians.Hankel.V.Columns(..k) * scaling),
            GivesIdentityE: true,
            LoweredFrom(sigma),
            ErrorEstimate: 2 * sigma[k..].Sum());
    }
}
