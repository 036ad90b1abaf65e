using LowRankRiccati.Nonsymmetric;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;

/// <summary>
/// From Wang, Wang and Li, Deflating irreducible singular M-matrix algebraic Riccati equations, 2011.
/// </summary>
internal sealed class MMatrixStudy() : Case("m-matrix", "M-matrix equations: critical, and with tiny entries")
{
    public override void Run(Report report, Input input)
    {
        double[,] a = { { 3, -1 }, { -1, 3 } }, ones = { { 1, 1 }, { 1, 1 } };
        report.Note("A critical equation: X, with all entries 1/2, is a double root.");
        report.AtMost("Error of plain ADDA", "3.6e-7", Error(new Adda(AddaVariant.Plain)), 3.6e-7);
        report.AtMost("  deflated by elimination", "3.0e-14", Error(new Adda(AddaVariant.Elimination)), 3e-14);
        report.AtMost("  deflated by a reflection", "1.5e-14", Error(new Adda(AddaVariant.Householder)), 1.5e-14);
        report.AtMost("  shifted, the default", null, Error(null), 1e-14);

        var d = Dense<double>(100, 100, (i, j) => i == j ? 3 : j == (i + 1) % 100 ? -1 : 0);
        var c = 2 * DenseIdentity<double>(100);
        var accurate = MMatrixRiccati.Solve(10 * d, 10 * c, c, d, v: [.. Enumerable.Repeat(1.0, 200)]);
        var shifted = MMatrixRiccati.Solve(10 * d, 10 * c, c, d);
        report.Note("A ring of order 100. Given v, the default keeps every entry accurate; the shift does not.");
        report.Close("Drift", 9.0 / 11, accurate.Drift ?? double.NaN, 1e-11);
        report.Close("Largest entry", 0.63012, accurate.X.Enumerate().Max(), 1e-5);
        report.Close("Smallest entry", 5.7251e-30, accurate.X.Enumerate().Min(), 1e-5);
        report.AtMost("Entrywise residual", null, accurate.EntrywiseResidual, 1e-14);
        report.Show("  with the shift", null, $"{shifted.EntrywiseResidual:g3}");
        report.AtMost("Distance of the two in norm", null, Measures.Distance(accurate.X, shifted.X), 1e-13);

        double Error(MMatrixMethod? method) =>
            Measures.Distance(Dense<double>(2, 2, 0.5), MMatrixRiccati.Solve(a, ones, ones, a, method: method).X);
    }
}
