using LowRankRiccati.Nonsymmetric;

namespace LowRankRiccati.Examples.Cases;

/// <summary>From Liu, A conjugate gradient method for solving matrix algebraic Riccati equations, 1988.</summary>
internal sealed class TimeScales() : Case("nonsymmetric", "A Riccati equation that parts slow and fast modes")
{
    public override void Run(Report report, Input input)
    {
        double[,] a11 = { { -0.11, 0.02 }, { 0, -0.17 } }, a12 = { { 0.03, 0, 0.02 }, { 0, 0, 0.17 } };
        double[,] a21 = { { 0, 2 }, { -4, 0 }, { 0, 0 } }, a22 = { { -4, 0, 0 }, { 0, -2, 0 }, { 0, 4.75, -5 } };
        var slow = DenseNonsymmetric.Solve(a11, a12, a21, a22, new SchurSelection(z => z.Magnitude < 1));

        report.Note("The Schur method, for the two eigenvalues of modulus below 1.");
        report.Close("X(1, 1)", 0.04840394, slow.X[0, 0], 1e-6);
        report.Close("X(2, 1)", -2.154609, slow.X[1, 0], 1e-6);
        report.Close("X(3, 2)", 0.05827145, slow.X[2, 1], 1e-6);
        report.Show("Separation", null, $"{slow.Separation:g3}");
        report.Show("Condition number", null, $"{slow.Condition:g3}");

        report.Note("The iterations from zero, and their distance from that solution.");
        foreach (var scheme in Enum.GetValues<NonsymmetricScheme>())
        {
            var result = DenseNonsymmetric.Solve(a11, a12, a21, a22, new DenseNonsymmetricIteration(scheme));
            report.AtMost($"{scheme}, {result.Steps} steps", null, Measures.Distance(slow.X, result.X), 1e-12);
        }
    }
}
