using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

internal sealed class LyapackR1()
    : Case("lyapack-r1", "LYAPACK's demo_r1: explicit and implicit Newton, n = 400", plots: true)
{
    public override void Run(Report report, Input input)
    {
        var plant = Lyapack.Heat(20);
        var problem = new RiccatiProblem(new SparsePencil(plant.A), plant.B, plant.C) { Q = new[,] { { 100.0 } } };
        var adi = Lyapack.UntilStagnation with { Shifts = Lyapack.Shifts with { StartWithOnes = false } };
        var newton = Lyapack.PlainNewton with { Adi = adi, Tolerance = 0, MaxSteps = 20, StopOnStagnation = true };

        var withFactor = Riccati.Solve(problem, newton);
        var gainOnly = Riccati.Solve(problem, newton with
        {
            FeedbackOnly = true,
            ChangeTolerance = 1e-12,
            Adi = adi with { StopOnStagnation = false, ChangeTolerance = 1e-12 },
        });

        report.Note(Lyapack.StripNote);
        report.Note("The guide starts Arnoldi's method at random, and gives only the distance between the gains.");
        report.Show("Newton steps, explicit and implicit", null, $"{withFactor.Steps} and {gainOnly.Steps}");
        report.AtMost("Relative residual", null, Riccati.Residual(problem, withFactor.Solution!.Z), 1e-13);
        report.Close("Norm of K (reference)", 140.5949006, withFactor.Gain.FrobeniusNorm(), 1e-9);
        report.Close("Trace of X (reference)", 89.15266249, Measures.Trace(withFactor.Solution), 1e-9);
        report.AtMost("Distance of the gains", "5.9e-16", Measures.Distance(withFactor.Gain, gainOnly.Gain), 1e-12);
        report.Draw(
            Panels.InnerIterations("Explicit: until the residual stagnates", withFactor),
            Panels.InnerIterations("Implicit: until the gain stands still", gainOnly));
    }
}
