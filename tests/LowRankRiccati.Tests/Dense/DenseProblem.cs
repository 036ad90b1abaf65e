using LowRankRiccati.Dense;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

/// <summary>A dense Riccati equation, with checks that use Math.NET alone.</summary>
internal sealed record DenseProblem(bool IsDiscrete, Matrix<double> A, Matrix<double> B, Matrix<double> Q)
{
    public Matrix<double> R { get; init; } = Build.DenseIdentity(B.ColumnCount);

    public Matrix<double>? E { get; init; }

    public Matrix<double> S { get; init; } = Build.Dense(B.RowCount, B.ColumnCount);

    private Matrix<double> Mass => E ?? Build.DenseIdentity(A.RowCount);

    /// <summary>An equation with E, S and definite weights, whose A has unstable modes.</summary>
    public static DenseProblem Random(Random random, bool isDiscrete, int n, int m)
    {
        var weights = random.NextMatrix(n + m + 2, n + m).Gram();
        var a = random.NextMatrix(n, n) * (2 / Math.Sqrt(n));
        return new(isDiscrete, a, random.NextMatrix(n, m), weights.SubMatrix(0, n, 0, n))
        {
            R = weights.SubMatrix(n, m, n, m),
            S = weights.SubMatrix(0, n, n, m),
            E = random.NextMass(n),
        };
    }

    public DenseRiccatiResult Solve(DenseRiccatiMethod? method = null) =>
        IsDiscrete ? DenseDare.Solve(A, B, Q, R, E, S, method) : DenseCare.Solve(A, B, Q, R, E, S, method);

    /// <summary>The equation in the states y of x = T y, with its rows mixed by L: X becomes L^-T X L^-1.</summary>
    public DenseProblem Transformed(Matrix<double> l, Matrix<double> t) => this with
    {
        A = l * A * t,
        B = l * B,
        Q = t.Transpose() * Q * t,
        S = t.Transpose() * S,
        E = E is null ? null : l * E * t,
    };

    /// <summary>Asserts that X stabilises, with a residual at the level that rounding X and the data causes.</summary>
    public void AssertSolvedBy(Matrix<double> x, double tolerance = 2e-15)
    {
        var w = ((IsDiscrete ? A : Mass).Transpose() * x * B) + S;
        var gain = (IsDiscrete ? R + (B.Transpose() * x * B) : R).Solve(w.Transpose());
        var linear = IsDiscrete
            ? (A.Transpose() * x * A) - (Mass.Transpose() * x * Mass)
            : (A.Transpose() * x * Mass) + (Mass.Transpose() * x * A);
        double k = gain.FrobeniusNorm(), loop = A.L2Norm() + (B.L2Norm() * k) + Mass.L2Norm();
        double terms = (x.FrobeniusNorm() * loop * (IsDiscrete ? loop : Mass.L2Norm()))
            + Q.FrobeniusNorm() + (R.L2Norm() * k * k);

        Assert.InRange((linear - (w * gain) + Q).FrobeniusNorm(), 0, tolerance * terms);
        Assert.All(
            Mass.Solve(A - (B * gain)).Evd().EigenValues,
            mode => Assert.True(IsDiscrete ? mode.Magnitude < 1 : mode.Real < 0));
    }
}
