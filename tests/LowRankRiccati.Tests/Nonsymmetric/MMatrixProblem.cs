using LowRankRiccati.Nonsymmetric;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Nonsymmetric;

/// <summary>X C X - X D - A X + B = 0, and the published examples of it.</summary>
internal sealed record MMatrixProblem(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double> D)
{
    /// <summary>Critical, with X = Y = J / 2 (Wang, Wang and Li 2011, Example 7.3).</summary>
    public static MMatrixProblem Critical => new(Parse("3 -1; -1 3"), Ones(2, 2), Ones(2, 2), Parse("3 -1; -1 3"));

    /// <summary>The same solution, with an ill-conditioned A (their Example 7.4).</summary>
    public static MMatrixProblem Stiff => Critical with { A = Parse("100002 -1e5; -1e5 100002") };

    public MMatrixProblem Dual => new(D, C, B, A);

    public MMatrixEquation Equation => MMatrixEquation.Import(A, B, C, D, null, null);

    public static Matrix<double> Ones(int rows, int columns) => Build.Dense(rows, columns, 1.0);

    public static Matrix<double> Circulant(double diagonal, double next) =>
        Build.Dense(100, 100, (i, j) => i == j ? diagonal : j == (i + 1) % 100 ? next : 0);

    /// <summary>Their Example 7.1, which is critical for xi = 1.</summary>
    public static MMatrixProblem Ring(double xi) =>
        new(xi * Circulant(3, -1), Circulant(2 * xi, 0), Circulant(2, 0), Circulant(3, -1));

    /// <summary>A Markov model, in other units. The rates out of the states of A are multiplied by the speed.</summary>
    public static MMatrixProblem Draw(Random random, int m, int n, double speed, double loss, double spread)
    {
        var rates = Build.Dense(m + n, m + n, (i, j) => i == j ? 0 : random.NextDouble() * (i < n ? 1 : speed));
        double[] units = [.. Enumerable.Range(0, m + n).Select(_ => Math.Pow(spread, random.NextDouble()))];
        var all = (Build.DenseOfDiagonalVector(rates.RowSums() * (1 + loss)) - rates)
            .MapIndexed((i, j, entry) => entry * units[i] / units[j]);
        return new(
            all.SubMatrix(n, m, n, m),
            -all.SubMatrix(n, m, 0, n),
            -all.SubMatrix(0, n, n, m),
            all.SubMatrix(0, n, 0, n));
    }

    public MMatrixResult Solve(MMatrixMethod method = null, double[] v = null, double[] w = null) =>
        MMatrixRiccati.Solve(A, B, C, D, v, w, method);

    public Matrix<double> Residual(Matrix<double> x) => (x * C * x) - (x * D) - (A * x) + B;

    /// <summary>The minimal solution, by Newton's method from zero on the Kronecker form.</summary>
    public Matrix<double> Minimal()
    {
        var (m, n) = (A.RowCount, D.RowCount);
        var x = Build.Dense(m, n);
        for (int step = 0; step < 30; step++)
        {
            var jacobian = Build.DenseIdentity(n).KroneckerProduct(A - (x * C))
                + (D - (C * x)).Transpose().KroneckerProduct(Build.DenseIdentity(m));
            var correction = jacobian.Solve(Build.Dense(m * n, 1, Residual(x).ToColumnMajorArray()));
            x += Build.Dense(m, n, correction.ToColumnMajorArray());
        }

        return x;
    }
}
