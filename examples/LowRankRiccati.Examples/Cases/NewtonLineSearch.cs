using LowRankRiccati.Dense;
using LowRankRiccati.Plots;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;


internal sealed class NewtonLineSearch() : Case(
    "line-search", "Dense Newton with and without exact line search", new Sizes(Default: 200, Small: 30), plots: true)
{
    public override void Run(Report report, Input input)
    {
        report.Note("X^2 = diag(1, 1e-4) from diag(1, 1e-8), where a unit step overshoots 500,000 times.");
        var start = new DenseNewton { InitialSolution = DenseOfDiagonalArray([1, 1e-8]) };
        List<(string?, IEnumerable<double>)> histories = [];
        foreach (var (name, search, steps) in new[] { ("Unit steps", false, 24), ("With line search", true, 1) })
        {
            var result = DenseCare.Solve(
                Dense<double>(2, 2),
                DenseIdentity<double>(2),
                DenseOfDiagonalArray([1, 1e-4]),
                method: start with { LineSearch = search });
            report.Close($"{name} (reference)", steps, StepsTo(1e-14, result), 1e-3);
            report.Close("  X(2, 2)", 0.01, result.X[1, 1], 1e-14);
            histories.Add((name, result.ResidualHistory));
        }

        int n = input.Size;
        report.Note($"A random stable system with {n} states and inputs, from zero. The source's recipe differs.");
        var (a, b) = (Random<double>(n, n, seed: 1) / Math.Sqrt(n), Random<double>(n, n, seed: 2) / Math.Sqrt(n));
        a -= (1 + a.L2Norm()) * DenseIdentity<double>(n);
        var q = 100 * DenseIdentity<double>(n);
        var unit = DenseCare.Solve(a, b, q, method: new DenseNewton { LineSearch = false });
        var searched = DenseCare.Solve(a, b, q, method: new DenseNewton());
        report.Show("Unit steps", "5.33 on average", $"{StepsTo(1e-12, unit)}");
        report.AtMost("With line search", "5.6 on average", StepsTo(1e-12, searched), StepsTo(1e-12, unit) + 1);
        report.AtMost("Distance of the solutions", null, Measures.Distance(unit.X, searched.X), 1e-13);
        report.Draw(
            Panels.Convergence("A poor start, n = 2", "Newton step", tolerance: 0, histories),
            Panels.Convergence(
                $"A random system, n = {n}",
                "Newton step",
                tolerance: 0,
                ("Unit steps", unit.ResidualHistory),
                ("With line search", searched.ResidualHistory)));
    }

    private static int StepsTo(double tolerance, DenseRiccatiResult result) =>
        result.ResidualHistory.Count(residual => residual > tolerance);
}
