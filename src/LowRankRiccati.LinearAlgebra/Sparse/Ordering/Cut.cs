using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>The one measure by which bisections are compared.</summary>
internal static class Cut
{
    private const double LopsidedPenalty = 1e6;

    /// <summary>
    /// The separator's weight over the product of the sides' weights: lower is better, and a lopsided cut is a last
    /// resort. The small terms rank empty separators by their balance and keep the cost of an empty side finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cost(int left, int right, int separator)
    {
        double ratio = (separator + 0.5) / ((left + 0.01) * (right + 0.01));
        return IsLopsided(left, right, separator) ? LopsidedPenalty * ratio : ratio;
    }

    /// <summary>Whether one side keeps more than seven eighths of the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLopsided(int left, int right, int separator) =>
        Math.Max(left, right) > 7L * (Math.Min(left, right) + separator);
}
