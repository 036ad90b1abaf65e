using LowRankRiccati.Dense;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;

internal sealed class Beam() : Case(
    "beam", "A badly scaled flexible beam by the Schur and Newton methods", new Sizes(Default: 200, Small: 80))
{
    public override void Run(Report report, Input input)
    {
        report.Note("The source does not print its state-space form, so the gains are reference values.");
        var newton = Solve(24, new DenseNewton { LineSearch = false });
        report.Close("Norm of K, n = 24 (reference)", 4.031960821, newton.Gain.FrobeniusNorm(), 1e-9);
        report.AtMost("Newton steps from zero", "26", newton.RefinementSteps, 26);

        var scaled = Solve(24, new DenseNewton { LineSearch = false }, inEnergyUnits: true);
        report.Close("Norm of K, energy units (reference)", 2.4062585, scaled.Gain.FrobeniusNorm(), 1e-7);
        report.Close("Trace of X, energy units (reference)", 18.2102195, scaled.X.Trace(), 1e-8);

        foreach (int n in new[] { 24, 2 * Math.Max(1, input.Size / 2) })
        {
            var schur = Solve(n, new DenseSchur());
            string? published = n switch { 24 => "3.8e-11", 200 => "2.9e-3", _ => null };
            double residual = schur.Residual * Math.Sqrt(n) / schur.X.FrobeniusNorm();
            report.AtMost($"Schur, n = {n}: residual over |X|", published, residual, 1e-13);
            double distance = Measures.Distance(schur.Gain, Solve(n, new DenseNewton()).Gain);
            report.AtMost("  distance from Newton's gain", null, distance, 1e-9);
        }
    }

    // The states are the modes' positions and velocities. Energy units multiply each position by its frequency.
    private static DenseRiccatiResult Solve(int n, DenseRiccatiMethod method, bool inEnergyUnits = false)
    {
        var (a, b) = (Dense<double>(n, n), Dense<double>(n, 1));
        for (int j = 0, half = n / 2; j < half; j++)
        {
            double k = (j + 1) * Math.PI, frequency = Math.Sqrt(40) * k * k, unit = inEnergyUnits ? frequency : 1;
            (a[j, half + j], a[half + j, j], a[half + j, half + j]) = (unit, -frequency * frequency / unit, -1);
            b[half + j, 0] = Math.Sqrt(2) * (Math.Cos(0.545 * k) - Math.Cos(0.555 * k)) / (0.01 * k);
        }

        return DenseCare.Solve(a, b, DenseIdentity<double>(n), method: method);
    }
}
