using LowRankRiccati.Nonlinear;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;

/// <summary>Example 11 of Huang and Ma (2013), and Example 1 of Al-Dubiban (2015).</summary>
internal sealed class NonlinearStudy() : Case("nonlinear", "Nonlinear matrix equations with inverses and roots")
{
    public override void Run(Report report, Input input)
    {
        double[,] a = { { 0.010, -0.150, -0.259 }, { 0.015, 0.212, -0.064 }, { 0.025, -0.069, 0.138 } };
        double[,] b = { { 0.160, -0.025, 0.020 }, { -0.025, -0.288, -0.060 }, { 0.004, -0.016, -0.120 } };
        var identity = DenseIdentity<double>(3);
        var inverses = new NonlinearProblem(identity, (a, -1), (b, -1));

        report.Note("X + A'X^-1 A + B'X^-1 B = I, and X(2, 2) of its maximal solution by each scheme.");
        report.Holds("A solution is known to exist", null, NonlinearEquation.HasSolution(inverses) == true);
        foreach (var scheme in Enum.GetValues<NonlinearScheme>().Except([NonlinearScheme.CyclicReduction]))
        {
            var result = NonlinearEquation.Solve(inverses, new(scheme));
            report.Close($"{scheme}, {result.Steps} steps", 0.8144, result.X[1, 1], 1e-4);
        }

        double[,] a1 = { { 1, 0.2, 0.3 }, { 0.2, 0.6, 0 }, { 0.2, 0.1, -0.5 } };
        double[,] a2 = { { 0.3, 0.2, 0.5 }, { 0.1, 0.3, -0.4 }, { 0.5, 0.6, 0.1 } };
        double[,] a3 = { { 0.2, 1, 0.1 }, { 0.4, 0.1, 0.6 }, { 0.2, 0.6, -0.4 } };
        var roots = NonlinearEquation.Solve(new(identity, (a1, -1.0 / 4), (a2, -1.0 / 2), (a3, -1.0 / 3))
        {
            Power = 3,
            Subtract = true,
        });

        report.Note("X^3 - A1'X^(-1/4) A1 - A2'X^(-1/2) A2 - A3'X^(-1/3) A3 = I, which has one solution.");
        report.Close("X(1, 1)", 1.32952, roots.X[0, 0], 1e-5);
        report.Close("X(2, 3)", -0.0224966, roots.X[1, 2], 1e-5);
        report.AtMost("Bound on the error", null, roots.ErrorBound ?? double.NaN, 1e-13);
    }
}
