using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>
/// A system with structure beside the ordinary one that dense algebra makes of it: x = Right z + Direct u, and Left'
/// combines the equations.
/// </summary>
internal sealed record StructuredSystem(
    TestSystem Whole, Matrix<double> Left, Matrix<double> Right, Matrix<double> Direct)
{
    public static TheoryData<string> Families => ["index 1", "index 2", "measured pressure", "second order"];

    public TestSystem Ordinary => new(
        Left.Transpose() * Whole.A * Right,
        Left.Transpose() * Whole.B,
        Whole.C * Right,
        Left.Transpose() * Whole.Mass * Right);

    public Matrix<double> D => Whole.C * Direct;

    public static StructuredSystem Of(string family, double growth = 0) => family switch
    {
        "index 1" => IndexOne(growth).Shuffled(),
        "second order" => SecondOrder(growth),
        _ => IndexTwo(growth, measuresPressure: family is not "index 2").Shuffled(),
    };

    /// <summary>C (s E - A)^-1 B at a real s, straight from the whole matrices.</summary>
    public Matrix<double> Transfer(double s) =>
        Whole.C * Build.DenseOfMatrix((s * Whole.Mass) - Whole.A).Solve(Whole.B);

    private static StructuredSystem IndexOne(double growth)
    {
        const int N = 20, K = 9;
        var core = Random(N, seed: 1, growth: 2 * growth);
        Matrix<double> a12 = Noise(N, K, 2), a21 = Noise(K, N, 3), a22 = Noise(K, K, 4) + (2 * Build.DenseIdentity(K));
        var a = Blocks(core.A + (a12 * a22.Solve(a21)), a12, a21, a22);
        var whole =
            new TestSystem(a, Noise(N + K, 2, 5), Noise(3, N + K, 6), core.Mass.DiagonalStack(Build.Dense(K, K)));
        return new(
            whole,
            Build.DenseIdentity(N).Stack(-a22.Transpose().Solve(a12.Transpose())),
            Build.DenseIdentity(N).Stack(-a22.Solve(a21)),
            Build.Dense(N, 2).Stack(-a22.Solve(whole.B.SubMatrix(N, K, 0, 2))));
    }

    // The divergence is not the transposed gradient, and M is not symmetric.
    private static StructuredSystem IndexTwo(double growth, bool measuresPressure)
    {
        const int N = 26, K = 7;
        var core = Random(N, seed: 2, growth: 5 * growth);
        Matrix<double> g = Noise(N, K, 2), h = g.Transpose() + (0.1 * Noise(K, N, 3));
        Matrix<double> m = Build.DenseOfMatrix(core.Mass), a = Build.DenseOfMatrix(core.A);
        var whole = new TestSystem(
            Blocks(a, g, h, Build.Dense(K, K)),
            core.B.Stack(Build.Dense(K, 2)),
            core.C.Append(measuresPressure ? 0.1 * Noise(3, K, 4) : Build.Dense(3, K)),
            m.DiagonalStack(Build.Dense(K, K)));
        var right = Build.DenseOfColumnVectors(h.Kernel());
        var left = Build.DenseOfColumnVectors(g.Transpose().Kernel());
        var pressure = -(h * m.Solve(g)).Solve(h * m.Inverse());
        var multiplier = -(m.Solve(g) * (h * m.Solve(g)).Inverse()).Transpose();
        return new(
            whole,
            left.Stack(multiplier * a.Transpose() * left),
            right.Stack(pressure * a * right),
            Build.Dense(N, 2).Stack(pressure * core.B));
    }

    private static StructuredSystem SecondOrder(double growth)
    {
        const int N = 12;
        var stiffness = Build.DenseDiagonal(N, N, i => 1 + (i * i) - growth);
        var system = new SecondOrderSystem(
            Build.DenseIdentity(N) + (0.05 * Noise(N, N, 1)),
            Build.DenseDiagonal(N, N, i => 1 + i) + (0.1 * Noise(N, N, 2)),
            stiffness + (0.1 * Noise(N, N, 3)));
        var identity = Build.DenseIdentity(2 * N);
        return new(
            new(system.A, system.Inputs(Noise(N, 2, 4)), system.Outputs(Noise(3, N, 5), Noise(3, N, 6)), system.E),
            identity,
            identity,
            Build.Dense(2 * N, 2));
    }

    public static Matrix<double> Noise(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return Build.Dense(rows, columns, (_, _) => random.NextDouble() - 0.5);
    }

    private static Matrix<double> Blocks(
        Matrix<double> a11, Matrix<double> a12, Matrix<double> a21, Matrix<double> a22) =>
        Build.DenseOfMatrixArray(new[,] { { a11, a12 }, { a21, a22 } });

    // Equations and unknowns each get an order of their own.
    private StructuredSystem Shuffled()
    {
        Matrix<double> p = Permutation(1), q = Permutation(2);
        return new(
            new(p * Whole.A * q.Transpose(), p * Whole.B, Whole.C * q.Transpose(), p * Whole.Mass * q.Transpose()),
            p * Left,
            q * Right,
            q * Direct);

        Matrix<double> Permutation(int seed)
        {
            int[] order = [.. Enumerable.Range(0, Whole.Order)];
            new Random(seed).Shuffle(order);
            return Build.Dense(order.Length, order.Length, (i, j) => order[i] == j ? 1 : 0);
        }
    }
}
