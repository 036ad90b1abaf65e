using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests;

/// <summary>Dense solutions by Math.NET and the matrix sign function, which share no code with the solvers.</summary>
internal static class Reference
{
    /// <summary>The stabilising X and the gain K of the control equation.</summary>
    public static (Matrix<double> X, Matrix<double> K) Care(
        TestSystem system, Matrix<double>? q = null, Matrix<double>? r = null, Matrix<double>? s = null)
    {
        var (n, build) = (system.Order, TestSystem.Build);
        var inverseE = build.DenseOfMatrix(system.Mass).Inverse();
        var inverseR = (r ?? build.DenseIdentity(system.B.ColumnCount)).Inverse();
        s ??= build.Dense(n, system.B.ColumnCount);
        var b = inverseE * system.B;
        var a = (inverseE * build.DenseOfMatrix(system.A)) - (b * inverseR * s.Transpose());
        var constant = (system.C.Transpose() * (q is null ? system.C : q * system.C)) - (s * inverseR * s.Transpose());
        var sign =
            build.DenseOfMatrixArray(new[,] { { a, -b * inverseR * b.Transpose() }, { -constant, -a.Transpose() } });
        for (int step = 0; step < 100; step++)
        {
            var inverse = sign.Inverse();
            double scale = Math.Sqrt(inverse.FrobeniusNorm() / sign.FrobeniusNorm());
            (var previous, sign) = (sign, ((scale * sign) + (inverse / scale)) / 2);
            if ((sign - previous).FrobeniusNorm() <= 1e-9 * sign.FrobeniusNorm())
                break;
        }

        // [I; E' X E] spans the kernel of sign + I.
        sign += build.DenseIdentity(2 * n);
        var exe = sign.SubMatrix(0, 2 * n, n, n).QR().Solve(-sign.SubMatrix(0, 2 * n, 0, n));
        return (inverseE.Transpose() * exe * inverseE, inverseR * ((b.Transpose() * exe) + s.Transpose()));
    }

    public static Matrix<double> ObservabilityGramian(TestSystem system, Matrix<double>? q = null) =>
        Care(system with { B = 0 * system.B }, q).X;

    public static Matrix<double> ControllabilityGramian(TestSystem system, Matrix<double>? q = null) =>
        ObservabilityGramian(system.Dual, q);

    /// <summary>The relative residual of the control equation with unit weights, formed densely.</summary>
    public static double CareResidual(TestSystem system, Matrix<double> x)
    {
        var xe = x * TestSystem.Build.DenseOfMatrix(system.Mass);
        Matrix<double> linear = system.A.Transpose() * xe, gain = system.B.Transpose() * xe,
            constant = system.C.Transpose() * system.C;
        return (linear + linear.Transpose() - (gain.Transpose() * gain) + constant)
            .FrobeniusNorm() / constant.FrobeniusNorm();
    }

    public static double ControllabilityResidual(TestSystem system, Matrix<double> x) =>
        CareResidual(system.Dual with { B = 0 * system.Dual.B }, x);

    /// <summary>The largest real part of an eigenvalue of (A - B K, E).</summary>
    public static double Abscissa(TestSystem system, Matrix<double> gain) =>
        TestSystem.Build.DenseOfMatrix(system.Mass).Solve(TestSystem.Build.DenseOfMatrix(system.A - (system.B * gain)))
            .Evd().EigenValues.Max(value => value.Real);

    public static void AssertClose(Matrix<double> expected, Matrix<double> actual, double tolerance) =>
        TestBlocks.AssertClose(expected.ToBlock(), actual.ToBlock(), tolerance);
}
