using LowRankRiccati.Dense;
using MathNet.Numerics.LinearAlgebra;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;

internal sealed class DoublingTables() : Case(
    "doubling", "Dense doubling and cyclic reduction: published steps and errors", new Sizes(Default: 256, Small: 32))
{
    private static readonly DenseSda Sda = new() { Tolerance = 1e-13, MaxSteps = 30, CayleyParameter = 1 };

    public override void Run(Report report, Input input)
    {
        int[] orders = [.. Enumerable.Range(3, 7).Select(power => 1 << power).Where(n => n <= input.Size)];
        report.Note("C + X A + D X - X B X = 0. Steps of SDA and cyclic reduction, each affine / Cayley.");
        SmallNonsymmetric(report);
        foreach (int n in orders)
            UnequalDiagonals(report, n);

        report.Note("Continuous time, g = 1: steps and error of doubling alone, and the refined error.");
        foreach (var (e, published) in new[] { (1e-1, "6, 1.1e-15"), (1e-3, "13, 1.3e-11"), (1e-5, "20, 9.9e-9") })
            NearlyCritical(report, e, published);
        foreach (var (n, published) in new[] { (4, "6, 6.7e-16"), (8, "7, 4.5e-11"), (12, "9, 2.8e-4") })
            Integrators(report, n, published);

        report.Note("Discrete time: a delay line, with X = diag(1, ..., n). The source counts one step fewer.");
        foreach (int n in orders)
        {
            var result = DenseDare.Solve(Shift(n), LastUnit(n), DenseIdentity<double>(n), method: new DenseSda());
            double error = Measures.Distance(result.X, DenseDiagonal<double>(n, n, i => i + 1));
            report.Close($"Steps, n = {n}", Math.Log2(n), result.Steps, 1e-3);
            report.AtMost("  error", null, error, 1e-14);
        }
    }

    private static void SmallNonsymmetric(Report report)
    {
        double[,] h = { { -3, 0, 1.5, 1.5 }, { 0, -3, 2.9, 0.1 }, { -1.9, -1, 3, -0.1 }, { -1.9, -1, -0.1, 3 } };
        var exact = DenseOfArray(new[,] { { 1.9, 1 }, { 1.9, 1 } }) / 3;
        var found = Compare(report, "2 x 2", DenseOfArray(h), affine: 3, cayley: 3, [11, 10, 10, 8]);
        report.AtMost("  largest error", "4.21e-15", found.Max(x => Measures.Distance(x, exact)), 1e-13);
    }

    private static void UnequalDiagonals(Report report, int n)
    {
        const double Small = 1e-4;
        var (identity, shift) = (DenseIdentity<double>(n), Shift(n));
        var a = (4 * identity) - shift - shift.Transpose();
        (a[0, 0], a[n - 1, n - 1]) = (3, 2);
        var d = Dense<double>(n, n, (i, j) => i == j ? n + Math.Min(i, 1) : -1);
        Matrix<double>[,] h = { { -Small * a, Small * (identity + shift) }, { -identity - shift.Transpose(), d } };
        int row = int.Log2(n) - 3;
        int[] sda = [7, 8, 8, 9, 10, 11, 12], reduction = [7, 8, 9, 9, 10, 11, 12];
        Compare(report, $"n = {n}", DenseOfMatrixArray(h), 4 * Small, n + 1, [2, sda[row], 3, reduction[row]]);
    }

    private static Matrix<double>[] Compare(
        Report report, string label, Matrix<double> h, double affine, double cayley, int[] published)
    {
        StableSubspace[] found =
        [
            .. from method in new CayleyMethod[] { Sda, new DenseCyclicReduction { Tolerance = Sda.Tolerance } }
               from isAffine in Enumerable.Range(0, 2).Select(turn => turn == 0)
               let start = method with { AffineStart = isAffine, CayleyParameter = isAffine ? affine : cayley }
               select StableSubspace.Of(h, h.RowCount / 2, start),
        ];
        int[] steps = [.. found.Select(subspace => subspace.Steps)];
        bool agree = steps.Zip(published).All(pair => Math.Abs(pair.First - pair.Second) <= 1);
        report.Check(label, string.Join(" / ", published), $"{string.Join(" / ", steps)}", agree, $"within one");
        return [.. found.Select(subspace => subspace.Graph!)];
    }

    private static void NearlyCritical(Report report, double e, string published)
    {
        double x1 = ((2 * (1 + e)) + Math.Sqrt((2 * (1 + e) * (1 + e)) + 2) + (e * Math.Sqrt(2))) / 2;
        var exact = Dense<double>(2, 2, (i, j) => i == j ? x1 : x1 / (x1 - 1 - e));
        var (a, identity) = (Dense<double>(2, 2, (i, j) => i == j ? 1 + e : 1), DenseIdentity<double>(2));
        Errors(report, $"Nearly critical, e = {e:0e0}", published, (a, identity, e * e * identity), x =>
            Measures.Distance(x, exact));
    }

    private static void Integrators(Report report, int n, string published) => Errors(
        report,
        $"{n} integrators",
        published,
        (Shift(n), LastUnit(n), DenseDiagonal<double>(n, n, i => i == 0 ? 1 : 0)),
        x => Math.Abs(x[0, n - 1] - 1));

    private static void Errors(
        Report report,
        string label,
        string published,
        (Matrix<double> A, Matrix<double> B, Matrix<double> Q) equation,
        Func<Matrix<double>, double> error)
    {
        var (a, b, q) = equation;
        Matrix<double>[,] h = { { a, -b * b.Transpose() }, { -q, -a.Transpose() } };
        var plain = StableSubspace.Of(DenseOfMatrixArray(h), a.RowCount, Sda);
        report.Show(label, published, $"{plain.Steps}, {error(plain.Graph!):g2}");
        report.AtMost("  refined", null, error(DenseCare.Solve(a, b, q, method: Sda).X), 1e-10);
    }

    private static Matrix<double> Shift(int n) => Dense<double>(n, n, (i, j) => j == i + 1 ? 1 : 0);

    private static Matrix<double> LastUnit(int n) => Dense<double>(n, 1, (i, _) => i == n - 1 ? 1 : 0);
}
