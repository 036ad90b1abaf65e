using LowRankRiccati.IO;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

/// <summary>A system with weights, and the residuals of its equations by Math.NET alone.</summary>
internal sealed record Plant(Matrix<double> A, Matrix<double> E, Matrix<double> B, Matrix<double> C)
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    /// <summary>Stable and nonsymmetric, with 12 states, 2 inputs and 3 outputs.</summary>
    public static Plant Small { get; } = new(
        Random(12, 12) - (8 * Identity(12)), Identity(12) + (0.05 * Random(12, 12, 2)), Random(12, 2), Random(3, 12));

    public Matrix<double>? Q { get; init; }

    public Matrix<double>? R { get; init; }

    public Matrix<double>? S { get; init; }

    /// <summary>The system whose control and observability equations are this one's filter and Gramian.</summary>
    public Plant Dual => this with { A = A.Transpose(), E = E.Transpose(), B = C.Transpose(), C = B.Transpose() };

    public (string, Matrix<double>)[] Matrices =>
    [
        .. new[] { ("A", A), ("E", E), ("B", B), ("C", C), ("Q", Q), ("R", R), ("S", S) }
            .Where(named => named.Item2 is not null),
    ];

    public static Plant Of(SystemFile file) => new(file.A, file.E ?? Identity(file.A.RowCount), file.B, file.C);

    public static Matrix<double> Identity(int n) => Build.SparseIdentity(n);

    public static Matrix<double> Random(int rows, int columns, int seed = 1) => Build.Random(rows, columns, seed);

    public static Matrix<double> Definite(int n) => Random(n, n, 3).TransposeAndMultiply(Random(n, n, 3)) + Identity(n);

    /// <summary>The relative residual of the written observability Gramian.</summary>
    public double GramianResidual(SystemFile written) => Residual(written, quadratic: false);

    /// <summary>The larger of the relative errors in the Riccati equation and in the written gain.</summary>
    public double RiccatiResidual(SystemFile written, bool isFilter = false)
    {
        var gain = isFilter ? written["K"].Transpose() : written["K"];
        return Math.Max(Residual(written, quadratic: true), Distance(gain, Gain(written)));
    }

    public static double Distance(Matrix<double> actual, Matrix<double> expected) =>
        (actual - expected).FrobeniusNorm() / expected.FrobeniusNorm();

    private static Matrix<double> Dense(Matrix<double> matrix) => Build.DenseOfMatrix(matrix);

    private static Matrix<double> TimesX(SystemFile written, Matrix<double> v)
    {
        if (written.Find("X") is { } x)
            return x * v;
        var projected = written["Z"].TransposeThisAndMultiply(v);
        return written["Z"] * (written.Find("D") is { } d ? d * projected : projected);
    }

    private Matrix<double> Gain(SystemFile written)
    {
        var coupling = E.Transpose() * TimesX(written, Dense(B));
        var gain = (S is null ? coupling : coupling + S).Transpose();
        return R is null ? gain : R.Solve(gain);
    }

    // Applied to 16 random vectors, which keeps the ratio of two Frobenius norms to within a factor near one.
    private double Residual(SystemFile written, bool quadratic)
    {
        var v = Random(A.RowCount, 16, 7);
        var constant = Dense(C).TransposeThisAndMultiply(Q is null ? Dense(C) * v : Q * (Dense(C) * v));
        var residual = (A.Transpose() * TimesX(written, E * v)) + (E.Transpose() * TimesX(written, A * v)) + constant;
        if (quadratic && Gain(written) is var k)
            residual -= k.TransposeThisAndMultiply(R is null ? k * v : R * (k * v));
        return residual.FrobeniusNorm() / constant.FrobeniusNorm();
    }
}
