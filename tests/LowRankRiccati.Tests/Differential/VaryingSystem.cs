using LowRankRiccati.Differential;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Differential;

/// <summary>A system on [0, 1] with the terminal cost |G x|^2, and its dense solution.</summary>
internal sealed record VaryingSystem(
    Func<double, TestSystem> At, Func<double, Matrix<double>> EDerivative, Matrix<double> G)
{
    /// <summary>Order 2, with a nonsymmetric E that does not commute with its derivative.</summary>
    public static VaryingSystem Small { get; } = new(
        t => new(
            TestSystem.Of(new[,] { { -1, 2 + t }, { -t, 0.5 } }),
            TestSystem.Of(new[,] { { t }, { 1 } }),
            TestSystem.Of(new[,] { { 1, Math.Cos(t) } }),
            TestSystem.Of(new[,] { { 2 + Math.Sin(2 * t), t / 2 }, { 0, 1 + (t * t) } })),
        t => TestSystem.Of(new[,] { { 2 * Math.Cos(2 * t), 0.5 }, { 0, 2 * t } }),
        TestSystem.Build.DenseIdentity(2));

    public DifferentialRiccatiProblem Problem => new(t => At(t).Control, 1) { TerminalOutput = G };

    public DifferentialRiccatiProblem WithEDerivative =>
        new(t => new(new SparsePencil(At(t).A + EDerivative(t), At(t).E), At(t).B, At(t).C), 1)
        {
            TerminalOutput = G,
            PencilIncludesEDerivative = true,
        };

    /// <summary>Sparse and nonsymmetric, drifting from one random system towards another.</summary>
    public static VaryingSystem Drifting(int order)
    {
        TestSystem from = TestSystem.Random(order, seed: 1), to = TestSystem.Random(order, seed: 2);
        return new(
            t => new(0.1 * Mix(from.A, to.A, t), Mix(from.B, to.B, t), Mix(from.C, to.C, t), Mix(from.E!, to.E!, t)),
            t => 0.3 * Math.Cos(t) * (to.E! - from.E!),
            0.3 * to.C);

        static Matrix<double> Mix(Matrix<double> x, Matrix<double> y, double t) => x + (0.3 * Math.Sin(t) * (y - x));
    }

    /// <summary>X(0) and K(0), by the classical Runge-Kutta method on the dense equation for E' X E.</summary>
    public (Matrix<double> X, Matrix<double> K) Reference(int steps = 400)
    {
        var (p, h) = (G.TransposeThisAndMultiply(G), 1.0 / steps);
        for (int k = steps; k > 0; k--)
        {
            var k1 = Slope(k * h, p);
            var k2 = Slope((k - 0.5) * h, p + (h / 2 * k1));
            var k3 = Slope((k - 0.5) * h, p + (h / 2 * k2));
            p += h / 6 * (k1 + (2 * k2) + (2 * k3) + Slope((k - 1) * h, p + (h * k3)));
        }

        var inverse = Dense(At(0).Mass).Inverse();
        return (inverse.Transpose() * p * inverse, (inverse * At(0).B).Transpose() * p);
    }

    private static Matrix<double> Dense(Matrix<double> x) => TestSystem.Build.DenseOfMatrix(x);

    private Matrix<double> Slope(double time, Matrix<double> p)
    {
        var system = At(time);
        var mass = Dense(system.Mass).LU();
        Matrix<double> linear = p * mass.Solve(Dense(system.A)), gain = p * mass.Solve(system.B);
        return system.C.TransposeThisAndMultiply(system.C) + linear + linear.Transpose() - (gain * gain.Transpose());
    }
}
