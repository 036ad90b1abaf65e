using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests;

/// <summary>Systems in discrete time, and their solutions by Math.NET alone.</summary>
internal static class SampledSystems
{
    public static TestSystem CrankNicolson(this TestSystem system, double step) =>
        new(system.Mass + (step / 2 * system.A), step * system.B, system.C, system.Mass - (step / 2 * system.A));

    public static RiccatiProblem Dare(this TestSystem system) =>
        new(system.Pencil, system.B, system.C) { IsDiscrete = true };

    /// <summary>
    /// The stabilising X and its gain, as the limit of the Riccati difference equation from a definite start.
    /// </summary>
    public static (Matrix<double> X, Matrix<double> K) Solve(
        TestSystem system, Matrix<double>? q = null, Matrix<double>? r = null, Matrix<double>? s = null)
    {
        var build = TestSystem.Build;
        var inverseE = build.DenseOfMatrix(system.Mass).Inverse();
        Matrix<double> a = inverseE * build.DenseOfMatrix(system.A), b = inverseE * system.B;
        var constant = system.C.Transpose() * (q is null ? system.C : q * system.C);
        (r, s) = (r ?? build.DenseIdentity(b.ColumnCount), s ?? (0 * b));
        var y = build.DenseIdentity(system.Order);
        for (int step = 0; step < 5000; step++)
        {
            var coupling = (a.Transpose() * (y * b)) + s;
            var k = (r + (b.Transpose() * y * b)).Solve(coupling.Transpose());
            (var previous, y) = (y, (a.Transpose() * y * a) - (coupling * k) + constant);
            y = (y + y.Transpose()) / 2;
            if ((y - previous).FrobeniusNorm() <= 1e-13 * y.FrobeniusNorm())
                return (inverseE.Transpose() * y * inverseE, k);
        }

        throw new InvalidOperationException("The reference did not converge.");
    }

    /// <summary>The relative residual of the control equation with unit weights, formed densely.</summary>
    public static double Residual(TestSystem system, Matrix<double> x)
    {
        Matrix<double> a = TestSystem.Build.DenseOfMatrix(system.A), e = TestSystem.Build.DenseOfMatrix(system.Mass),
            coupling = a.Transpose() * x * system.B, constant = system.C.Transpose() * system.C;
        var weight = TestSystem.Build.DenseIdentity(system.B.ColumnCount) + (system.B.Transpose() * x * system.B);
        return ((a.Transpose() * x * a) - (e.Transpose() * x * e) - (coupling * weight.Solve(coupling.Transpose()))
            + constant).FrobeniusNorm() / constant.FrobeniusNorm();
    }
}
