using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Dense;

internal static class Matrices
{
    public static MatrixBuilder<double> Build => Matrix<double>.Build;

    /// <summary>A matrix from rows such as "1 2; 3 4".</summary>
    public static Matrix<double> Parse(string rows) => Build.DenseOfRows(rows.Split("; ").Select(
        row => row.Split(' ').Select(entry => double.Parse(entry, CultureInfo.InvariantCulture))));

    public static Matrix<double> NextMatrix(this Random random, int rows, int columns) =>
        random.NextBlock<double>(rows, columns).ToMathNet();

    /// <summary>Nonsymmetric and well-conditioned.</summary>
    public static Matrix<double> NextMass(this Random random, int n) =>
        Build.DenseIdentity(n) + (random.NextMatrix(n, n) * (0.5 / Math.Sqrt(n)));

    public static Matrix<double> NextUnits(this Random random, int n) =>
        Build.DenseDiagonal(n, n, _ => Math.Pow(10, (12 * random.NextDouble()) - 6));

    public static Matrix<double> Gram(this Matrix<double> c) => c.TransposeThisAndMultiply(c);

    public static void AssertClose(Matrix<double> expected, Matrix<double> actual, double tolerance) =>
        TestBlocks.AssertClose(expected.ToBlock(), actual.ToBlock(), tolerance);
}
