using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Small operations that the dense solvers share.</summary>
internal static class DenseAlgebra
{
    /// <summary>B A^-1.</summary>
    public static Block<double> SolveRight(this Lu<double> a, ReadOnlyBlock<double> b) =>
        a.Solve(b.Transposed.ToBlock(), transposed: true).Transposed.ToBlock();

    /// <summary>[top; bottom].</summary>
    public static Block<double> Above(this ReadOnlyBlock<double> top, ReadOnlyBlock<double> bottom) =>
        Block<double>.SideBySide(top.Transposed.ToBlock(), bottom.Transposed.ToBlock()).Transposed.ToBlock();

    /// <summary>Whether no eigenvalue of a symmetric matrix is negative by more than rounding.</summary>
    public static bool IsSemidefinite(this ReadOnlyBlock<double> a) =>
        -4 * a.RowCount * Scalar.Epsilon * a.Norm() is var noise
        && new SymmetricEigen(a).Values.All(value => value >= noise);

    /// <summary>Entries between -1 and 1 without any structure, and the same at every call.</summary>
    public static Block<double> Arbitrary(int rows, int columns)
    {
        var random = new Random(1);
        return Block<double>.Generate(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
    }
}
