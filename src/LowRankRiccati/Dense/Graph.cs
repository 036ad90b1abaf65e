using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Between a matrix X and the subspace that [I; X] spans.</summary>
internal static class Graph
{
    /// <summary>[I; X].</summary>
    public static Block<double> BasisOf(ReadOnlyBlock<double> x) => Block<double>.Identity(x.ColumnCount).Above(x);

    /// <summary>The X = V U^-1 of a basis [U; V], or null if U is singular.</summary>
    public static Block<double>? MatrixOf(Block<double> basis) =>
        Lu<double>.TryCreate(basis[..basis.ColumnCount, ..])?.SolveRight(basis[basis.ColumnCount.., ..]);
}
