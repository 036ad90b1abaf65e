using LowRankRiccati.Coupled;
using MathNet.Numerics.LinearAlgebra;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;

/// <summary>Example 4.2 of Ivanov's survey of coupled discrete-time Riccati equations, with R = 0.</summary>
internal sealed class JumpSystem() : Case("coupled-dare", "Coupled Riccati equations of a jump system with noise")
{
    private static readonly string[] Means =
    [
        "58 20 66 60 45 13 7 33 45 3 33 45 21 19 36 20 11 42 58 34 26 38 28 20 7 51 53 31 59 59 40 16 56 17 27 29",
        "66 29 54 58 19 36 20 52 10 22 39 17 62 42 4 44 32 63 18 0 4 11 5 17 21 27 48 47 49 11 33 8 58 14 64 41",
        "63 54 24 17 46 13 27 34 44 63 65 61 8 18 11 64 46 33 56 51 6 12 65 3 45 61 16 11 22 14 22 3 48 6 39 9",
    ];

    private static readonly string[] Noises =
    [
        "5 7 1 5 8 3 1 6 7 5 8 6 1 3 7 10 9 5 2 6 7 3 9 7 6 7 9 8 3 0 2 7 8 4 7 1",
        "9 8 5 5 8 9 9 9 10 3 3 1 8 6 9 0 9 2 6 7 3 8 10 7 10 7 9 7 4 8 6 7 6 9 6 2",
        "7 6 1 6 2 6 5 3 7 5 6 9 5 9 2 8 5 1 6 3 7 3 5 7 8 8 2 9 4 8 7 4 8 5 3 9",
    ];

    public override void Run(Report report, Input input)
    {
        double[,] p = { { 0.67, 0.17, 0.16 }, { 0.30, 0.47, 0.23 }, { 0.26, 0.30, 0.44 } };
        JumpMode[] modes =
        [
            Mode(0, 0.5, [(4, 2, 10.07), (2, 0, 2.56)], [(1, 2, 6.525), (3, 2, -5.2)]),
            Mode(1, 1, [(0, 1, 6.428), (3, 1, 5.48)], [(1, 0, -22.99), (3, 0, 3.25)]),
            Mode(2, 0.05, [(5, 2, 13.498), (4, 2, 1.285)], [(5, 0, 6.8466), (5, 1, 2.5)]),
        ];
        var result = CoupledDare.Solve(modes, p);

        report.Note("The source scales the mean A by 1e-3, but its results are those of 1e-4.");
        (double, double)[] published = [(4.9558e-5, 0.50058), (1.9562e-4, 1.0007), (9.33e-5, 0.05041)];
        foreach (var (i, (least, largest)) in published.Index())
        {
            var eigenvalues = result.X[i].Svd().S;
            report.Close($"Least eigenvalue of X_{i + 1}", least, eigenvalues.Minimum(), 1e-4);
            report.Close("  largest", largest, eigenvalues.Maximum(), 1e-4);
        }

        report.AtLeast("Margin of the inequality", null, CoupledDare.InequalityMargin(modes, p, [.. result.X]), -1e-14);
        report.Note("Sweeps from the identity to a change of 1e-10. The source does not state its start.");
        foreach (var scheme in Enum.GetValues<CoupledScheme>())
        {
            var start = modes.Select(_ => DenseIdentity<double>(6));
            var swept = CoupledDare.Solve(modes, p, new(scheme) { Tolerance = 1e-10, InitialSolution = [.. start] });
            if (scheme == CoupledScheme.GaussSeidel)
                report.AtMost("Sweeps of GaussSeidel", "15", swept.Steps, 5);
            double distance = result.X.Zip(swept.X, Measures.Distance).Max();
            report.AtMost($"Error of {scheme}, {swept.Steps} sweeps", null, distance, 1e-9);
        }
    }

    private static JumpMode Mode(int i, double weight, (int, int, double)[] b, (int, int, double)[] noise) => new(
        1e-4 * Square(Means[i]),
        DenseOfIndexed(6, 3, b),
        DenseOfDiagonalArray([0, weight, weight, weight, weight, weight]))
    {
        R = new double[3, 3],
        Noise = [(1e-3 * Square(Noises[i]), DenseOfIndexed(6, 3, noise))],
    };

    private static Matrix<double> Square(string rows) =>
        DenseOfColumnMajor(6, 6, rows.Split(' ').Select(double.Parse)).Transpose();
}
