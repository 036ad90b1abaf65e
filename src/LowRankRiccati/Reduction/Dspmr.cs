using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Reduction;

/// <summary>
/// Orthogonal projection on the dominant subspace of both Gramians: Penzl, "Algorithms for model reduction of large
/// dynamical systems" (2006). It keeps stability if A + A' is negative and E positive definite, but has no error
/// bound. The squared singular values of [ZB / |ZB|, ZC / |ZC|] stand in for the Hankel values in the truncation.
/// </summary>
public sealed record Dspmr : ReductionMethod
{
    internal override Projection Project(GramianFactors gramians)
    {
        var rows = gramians.Pencil.Rows;
        var qr = rows.Qr(Block<double>.SideBySide(Normalized(gramians.ZB), Normalized(gramians.ZC)));
        var svd = new Svd(qr.R);
        double[] weights = [.. svd.Values.TakeWhile(sigma => sigma > 64 * Scalar.Epsilon).Select(s => s * s)];
        var basis = qr.MultiplyQ(svd.U.Columns(..Kept(weights)));
        return new(basis, basis, gramians.Pencil.HasIdentityE, LoweredFrom(weights), ErrorEstimate: null);

        ReadOnlyBlock<double> Normalized(ReadOnlyBlock<double> z) =>
            rows.Norm(z) is > 0 and var norm ? 1 / norm * z : z;
    }
}
