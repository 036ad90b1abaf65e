using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests;

/// <summary>
/// A system E x' = A x + B u, y = C x, small enough for dense reference solutions unless said otherwise.
/// </summary>
internal sealed record TestSystem(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double>? E = null)
{
    public static MatrixBuilder<double> Build => Matrix<double>.Build;

    public int Order => A.RowCount;

    public Matrix<double> Mass => E ?? Build.SparseIdentity(Order);

    public SparsePencil Pencil => new(A, E);

    public RiccatiProblem Control => new(Pencil, B, C);

    public TestSystem Dual => new(A.Transpose(), C.Transpose(), B.Transpose(), E?.Transpose());

    /// <summary>
    /// Stable, with nonsymmetric A and E and with complex eigenvalues; unstable for a large enough growth.
    /// </summary>
    public static TestSystem Random(int order, int seed, int inputs = 2, int outputs = 3, double growth = 0)
    {
        var random = new Random(seed);
        Matrix<double> skew = Scattered(), e = Build.SparseIdentity(order) + (0.08 * Scattered());
        var decay = Build.SparseOfDiagonalArray(
            [.. Enumerable.Range(0, order).Select(i => Math.Pow(100, (double)i / order) - growth)]);
        return new(e * ((2 * (skew - skew.Transpose())) - decay), Dense(order, inputs), Dense(outputs, order), e);

        Matrix<double> Dense(int rows, int columns) =>
            Build.Dense(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);

        Matrix<double> Scattered() => Build.SparseOfIndexed(
            order, order, Enumerable.Range(0, 2 * order)
                .Select(k => (k / 2, random.Next(order), (2 * random.NextDouble()) - 1)));
    }

    /// <summary>Five-point diffusion on the unit square with growth and convection, and random B and C.</summary>
    public static TestSystem Grid(int points, double growth = 0, double velocity = 0, int inputs = 1, int outputs = 1)
    {
        int n = points * points;
        double diffusion = (points + 1.0) * (points + 1), convection = velocity * (points + 1) / 2;
        var entries = new List<(int, int, double)>();
        for (int i = 0; i < n; i++)
        {
            entries.Add((i, i, growth - (4 * diffusion)));
            if (i % points > 0)
                entries.AddRange((i, i - 1, diffusion + convection), (i - 1, i, diffusion - convection));
            if (i >= points)
                entries.AddRange((i, i - points, diffusion), (i - points, i, diffusion));
        }

        var random = new Random(points);
        return new(Build.SparseOfIndexed(n, n, entries), Bumps(inputs), Bumps(outputs).Transpose());

        // Placed at random, so that no symmetry hides a mode, and independent of the grid in shape.
        Matrix<double> Bumps(int count) => Build.DenseOfColumns(Enumerable.Range(0, count).Select(_ =>
        {
            double x = random.NextDouble(), y = random.NextDouble();
            return Enumerable.Range(0, n).Select(i => Math.Exp(-30 * (Square(i % points, x) + Square(i / points, y))))
                .ToArray();
        }));

        double Square(int index, double centre) => Math.Pow(((index + 1.0) / (points + 1)) - centre, 2);
    }

    public static Matrix<double> Of(double[,] entries) => Build.DenseOfArray(entries);
}
