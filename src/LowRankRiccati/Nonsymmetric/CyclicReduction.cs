using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// Cyclic reduction for the nonsymmetric equation, from the affine start. A and D must be diagonal, or a
/// <see cref="LowRankUpdatedPencil"/> of a diagonal, without E. All iterates keep that form, so unlike in
/// <see cref="Sda"/> every step costs the same. It takes at most 40 steps by default.
/// </summary>
public sealed record CyclicReduction() : IterativeMethod(maxSteps: 40)
{
    /// <inheritdoc cref="Sda.TruncationTolerance"/>
    public double? TruncationTolerance
    {
        get;
        init => field = Truncation.CheckedTolerance(value);
    }

    /// <inheritdoc cref="Sda.MaxRank"/>
    public int MaxRank
    {
        get;
        init => field = Require.Positive(value, "The rank cap");
    } = Truncation.DefaultMaxRank;

    // The quadratic equation [R1 0; R2 0] + [-I R3; R4 R5] Y + [0 0; 0 R6] Y^2 = 0. Ends when the run stops drawing.
    internal static IEnumerable<(DiagonalPlusLowRank X, double Change)> Iterates(
        NonsymmetricProblem problem, NonsymmetricEquation equation, Truncation truncation)
    {
        var (a, d) = (Structure(problem.A, "A"), Structure(problem.D, "D"));
        double alpha = 1 / Math.Max(a.Diagonal!.Max(Math.Abs), LargestDiagonalEntry(a));
        var identity = DiagonalPlusLowRank.Identity(problem.D.Order);
        var r1 = (alpha * a) - DiagonalPlusLowRank.Identity(problem.A.Order);
        var (r2, r3) = (-alpha * equation.C, -alpha * equation.B);
        var (r4, r5, r6) = (equation.Zero, (-alpha * d) - identity, -identity);
        var (first1, first2, first3, first5, x) = (r1, r2, r3, r5, equation.Zero);
        while (true)
        {
            var previous = x;
            x = truncation.Of(-(first5 + (r4 * first3)).Inverse() * (first2 + (r4 * first1)), isSolution: true);
            yield return (x, (x - previous).LowRankNorm() / x.LowRankNorm());

            var inverse = Cut(r5 + (r4 * r3)).Inverse();
            var (y, z) = (Cut(inverse * (r2 + (r4 * r1))), Cut(inverse * r6));
            var (w, t) = (Cut((r3 * y) - r1), r3 * z);
            (r1, r2, r3, r4, r5, r6) =
                (Cut(-r1 * w), Cut(-r2 * w), Cut(r3 - (r1 * t)), Cut(r4 - (r6 * y)), Cut(r5 - (r2 * t)), Cut(-r6 * z));
        }

        DiagonalPlusLowRank Cut(DiagonalPlusLowRank matrix) => truncation.Of(matrix);
    }

    private static double LargestDiagonalEntry(DiagonalPlusLowRank a) => a.Diagonal!
        .Select((entry, i) => entry + Enumerable.Range(0, a.U.ColumnCount).Sum(j => a.U[i, j] * a.V[i, j])).Max();

    private static DiagonalPlusLowRank Structure(Pencil pencil, string name)
    {
        if (pencil is LowRankUpdatedPencil { Parts: var (inner, u, v) })
            return Structure(inner, name) + new DiagonalPlusLowRank(u, v);

        // A matrix is diagonal if it treats a random vector as its row sums say.
        var (n, random) = (pencil.Order, pencil.Rows.Random(1, seed: 1));
        double[] sums = pencil.TimesA(Block<double>.Generate(n, 1, (_, _) => 1), false).Column(0).ToArray();
        var diagonal = DiagonalPlusLowRank.Zero(n, n) with { Diagonal = sums };
        var product = diagonal.Times(random);
        double rest = pencil.Rows.Norm(pencil.TimesA(random, false) - product);
        return pencil.HasIdentityE && rest <= 4 * Scalar.Epsilon * pencil.Rows.Norm(product)
            ? diagonal
            : throw new InvalidInputException($"Cyclic reduction needs {name} diagonal plus low rank, and no E.");
    }
}
