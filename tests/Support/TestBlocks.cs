using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Testing;

/// <summary>Seeded random blocks, and Math.NET as the independent route to compare them with.</summary>
internal static class TestBlocks
{
    /// <summary>Entries in [-1, 1], as a view inside a border of NaN that exposes any stray read.</summary>
    public static Block<T> NextBlock<T>(this Random random, int rows, int columns)
        where T : unmanaged, INumberBase<T>
    {
        var padded = Block<T>.Generate(rows + 3, columns + 2, (i, j) =>
            i >= 1 && i <= rows && j >= 1 && j <= columns
                ? Scalar.From<T>((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1)
                : Scalar.From<T>(double.NaN));
        return padded[1..(rows + 1), 1..(columns + 1)];
    }

    public static MathNet.Numerics.LinearAlgebra.Matrix<T> ToMathNet<T>(this ReadOnlyBlock<T> block)
        where T : unmanaged, INumberBase<T> =>
        MathNet.Numerics.LinearAlgebra.Matrix<T>.Build.Dense(block.RowCount, block.ColumnCount, (i, j) => block[i, j]);

    public static Block<T> ToBlock<T>(this MathNet.Numerics.LinearAlgebra.Matrix<T> matrix)
        where T : unmanaged, INumberBase<T> => Block<T>.Generate(matrix.RowCount, matrix.ColumnCount, matrix.At);

    /// <summary>Asserts that the Frobenius distance is at most the tolerance times the expected norm.</summary>
    public static void AssertClose<T>(ReadOnlyBlock<T> expected, ReadOnlyBlock<T> actual, double tolerance)
        where T : unmanaged, INumberBase<T>
    {
        double distance = (expected - actual).Norm();
        Assert.True(distance <= tolerance * expected.Norm(), $"Relative distance {distance / expected.Norm():g3}.");
    }
}
