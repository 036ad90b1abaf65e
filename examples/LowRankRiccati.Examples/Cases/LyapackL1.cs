using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

internal sealed class LyapackL1()
    : Case("lyapack-l1", "LYAPACK's demo_l1: ADI for convection and diffusion, n = 400", plots: true)
{
    public override void Run(Report report, Input input)
    {
        var plant = Lyapack.Convection(20);
        var problem = LyapunovProblem.Controllability(new SparsePencil(plant.A), plant.B);

        var result = Lyapunov.Solve(problem, Lyapack.UntilStagnation);

        report.Note(Lyapack.StripNote);
        report.Note("The step at which the residual stagnates depends on rounding. The guide gives no trace.");
        report.Check("ADI steps", "43", $"{result.Steps}", result.Steps is >= 38 and <= 48, $"38 to 48");
        report.Holds("Stopped by stagnation", "yes", result.StopReason == StopReason.Stagnation);
        report.AtMost("Relative residual", "1.4e-15", Lyapunov.Residual(problem, result.Solution.Z), 1e-14);
        report.Close("Trace of X (reference)", 0.08541542597, Measures.Trace(result.Solution), 1e-9);
        report.Draw(Panels.Convergence("ADI until stagnation", "Step", tolerance: 0, (null, result.ResidualHistory)));
    }
}
