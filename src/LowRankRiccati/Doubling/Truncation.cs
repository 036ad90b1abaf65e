using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Doubling;

/// <summary>
/// Keeps the dominant directions of doubling's iterates. <see cref="Compression"/> is cheaper, but it can neither
/// enforce a rank nor separate the nearly equal columns that doubling produces.
/// </summary>
/// <param name="tolerance">The relative size below which directions go; null to derive it from the budget.</param>
/// <param name="maxRank">The rank cap.</param>
/// <param name="budget">A change of the solution that is harmless to the residual.</param>
internal sealed class Truncation(double? tolerance, int maxRank, double budget)
{
    public const int DefaultMaxRank = 400;

    private const double Loosest = 1e-8;

    /// <summary>The relative size in force. The latest solution sets it for all other iterates.</summary>
    public double Threshold { get; private set; } = tolerance ?? 0;

    /// <summary>The rank cap, if it has cut off more than the threshold would.</summary>
    public int? BindingCap { get; private set; }

    public static double? CheckedTolerance(double? value) =>
        value is null or (>= 0 and < 1)
            ? value
            : throw new InvalidInputException(
                $"The truncation tolerance must be zero or more and below 1, but is {Text.Of(value.Value)}.");

    /// <summary>
    /// The budget for a residual of this norm, in an equation with the terms F X M' + M X F' of the two loops, or with
    /// F X F' - M X M'. The errors of all steps add up, hence the margin.
    /// </summary>
    public static double Budget(double residual, ClosedLoop left, ClosedLoop right, bool isDiscrete = false)
    {
        var ((fl, ml), (fr, mr)) = (Sizes(left), Sizes(right));
        return 0.002 * residual / (isDiscrete ? (fl * fr) + (ml * mr) : (fl * mr) + (ml * fr));

        static (double F, double M) Sizes(ClosedLoop loop)
        {
            var x = loop.Rows.Random(1, seed: 1);
            x.Scale(1 / loop.Rows.Norm(x));
            return (loop.Rows.Norm(loop.F(x)), loop.Rows.Norm(loop.M(x)));
        }
    }

    public LowRank Of(LowRank x, Rows rows, bool isSolution = false)
    {
        if (x.Rank == 0)
            return x;

        var qr = rows.Qr(x.Factor);
        if (x.IsSemidefinite)
        {
            // The factor resolves directions of X far below rounding.
            var svd = new Svd(qr.R);
            double[] eigenvalues = [.. svd.Values.Select(value => value * value)];
            int rank = Rank(eigenvalues, Math.Pow(4 * Scalar.Epsilon, 2), isSolution);
            return LowRank.Outer(qr.MultiplyQ(svd.U.Columns(..rank).Scaled(null, svd.Values)));
        }

        var eigen = new SymmetricEigen((x with { Factor = qr.R }).ToDense());
        int[] order = [.. Enumerable.Range(0, eigen.Values.Length).OrderByDescending(j => Math.Abs(eigen.Values[j]))];
        var small = LowRank.Of(
            eigen, order[..Rank([.. order.Select(j => Math.Abs(eigen.Values[j]))], Scalar.Epsilon, isSolution)]);
        return small with { Factor = qr.MultiplyQ(small.Factor) };
    }

    public DiagonalPlusLowRank Of(DiagonalPlusLowRank x, bool isSolution = false)
    {
        if (x.U.IsEmpty)
            return x;

        TallQr left = x.Left.Qr(x.U), right = x.Right.Qr(x.V);
        var svd = new Svd(left.R * right.R.Transposed);
        int rank = Rank(svd.Values, Scalar.Epsilon, isSolution);
        double[] roots = [.. svd.Values.Select(Math.Sqrt)];
        return x with
        {
            U = left.MultiplyQ(svd.U.Columns(..rank).Scaled(null, roots)),
            V = right.MultiplyQ(svd.V.Columns(..rank).Scaled(null, roots)),
        };
    }

    private int Rank(double[] descending, double noise, bool isSolution)
    {
        if (!double.IsFinite(descending[0]))
            throw new OverflowException();
        if (isSolution && tolerance is null && budget / descending[0] is >= 0 and var share)
            Threshold = Math.Min(share, Loosest);
        int rank = descending.Count(value => value > Math.Max(Threshold, noise) * descending[0]);
        BindingCap = rank > maxRank ? maxRank : BindingCap;
        return Math.Min(rank, maxRank);
    }
}
