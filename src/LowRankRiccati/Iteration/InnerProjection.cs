using LowRankRiccati.Checks;

namespace LowRankRiccati.Iteration;

/// <summary>
/// Galerkin projection inside ADI. It runs on the side: restarting from the projected solution would break the
/// recurrence, and can undo the gain.
/// </summary>
internal sealed class InnerProjection(AdiIteration iteration, int interval)
{
    private readonly ResidualProbe probe = new(iteration.Equation);
    private int lastTried;

    /// <summary>The projected solution, if it met the target at the latest step.</summary>
    public LowRank? Solution { get; private set; }

    /// <summary>Projects if it is time to, and returns the residual if that meets the target.</summary>
    public double? Try(int step, double target)
    {
        Solution = null;
        if (interval == 0 || step < lastTried + interval || iteration.RelativeResidual <= target)
            return null;

        lastTried = step;
        var x = Galerkin.Project(iteration.Equation, iteration.Solution!.Held);
        if (x is null || probe.Estimate(x) > 2 * target)
            return null;
        double residual = iteration.Equation.ResidualOf(x);
        Solution = residual <= target ? x : null;
        return residual <= target ? residual : null;
    }
}
