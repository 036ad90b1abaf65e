using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>The caller's vectors as blocks of one column, and back.</summary>
internal static class Columns
{
    /// <summary>A copy, with its length checked and its entries checked to be finite.</summary>
    public static Block<double> ToColumn(this Vector<double>? vector, string name, int length) =>
        vector.ToUncheckedColumn(name, length) is var column && double.IsFinite(column.Norm())
            ? column
            : throw new InvalidInputException($"{name} is not finite.");

    /// <summary>A copy, with only its length checked.</summary>
    public static Block<double> ToUncheckedColumn(this Vector<double>? vector, string name, int length) =>
        vector?.Count == length
            ? new(vector.ToArray(), 0, length, 1, length)
            : throw new InvalidInputException($"{name} has {vector?.Count ?? 0} entries, but it must have {length}.");

    public static Vector<double> ToVector(this ReadOnlyBlock<double> column) =>
        Vector<double>.Build.Dense(column.Column(0).ToArray());
}
