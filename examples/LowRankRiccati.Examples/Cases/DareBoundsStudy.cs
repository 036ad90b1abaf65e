using LowRankRiccati.Dense;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;


internal sealed class DareBoundsStudy() : Case("dare-bounds", "The DARE's eigenvalue bounds and fixed-point iterations")
{
    public override void Run(Report report, Input input)
    {
        double[,] a = { { 0.4, 0.2, 0.2 }, { -0.6, 0, 0.1 }, { 0, 0, 0.1 } }, b = { { 1 }, { 0 }, { 1 } };
        double[,] q = { { 3, 1, 1 }, { 1, 2, 0 }, { 1, 0, 2 } };
        var (bounds, x) = (DareBounds.Of(a, b, q), DenseDare.Solve(a, b, q, method: new FixedPoint()).X);

        report.Note("T(k) is the sum of the k largest eigenvalues of X.");
        report.Note("The source prints the upper bounds 8.5903, 12.8855 and 59.2791; its formulas give those below.");
        report.Close("X(1, 1)", 3.6590085409, x[0, 0], 1e-10);
        report.AtLeast("Lower bound on T(2)", "3.2110", bounds.LowerSum(2), 3.2110);
        report.Close("Lower bound on the trace", 7.2125, bounds.LowerSum(3), 1e-5);
        foreach (var (k, upper) in new[] { (1, 8.5916), (2, 12.8875), (3, 22.3580) })
        {
            double sum = x.Svd().S.Take(k).Sum();
            bool encloses = bounds.LowerSum(k) <= sum && sum <= bounds.UpperSum(k);
            report.Close($"Upper bound on T({k})", upper, bounds.UpperSum(k), 1e-5);
            report.Check($"T({k})", null, $"{sum:f4}", encloses, $"between the bounds");
        }

        report.AtMost("Determinant", null, x.Determinant(), bounds.UpperProduct(3));

        report.Note("A delay line of order 100, with X = diag(1, ..., 100).");
        foreach (var (name, schulz, published) in new[] { ("Plain", false, 100), ("Schulz", true, 106) })
        {
            var result = DenseDare.Solve(
                Dense<double>(100, 100, (i, j) => j == i + 1 ? 1 : 0),
                Dense<double>(100, 1, (i, _) => i == 99 ? 1 : 0),
                DenseIdentity<double>(100),
                method: new FixedPoint { Schulz = schulz, Tolerance = 1e-8 });
            report.Close($"{name} steps", published, result.Steps, 0.02);
            report.Close("  trace", 5050, result.X.Trace(), 1e-13);
        }
    }
}
