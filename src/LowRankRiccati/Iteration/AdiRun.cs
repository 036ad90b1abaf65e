using System.Numerics;
using LowRankRiccati.Checks;
using LowRankRiccati.Shifts;

namespace LowRankRiccati.Iteration;

/// <summary>
/// Drives an iteration: feeds it shifts, applies the stopping criteria, and watches for unstable modes.
/// </summary>
internal sealed class AdiRun : IDisposable
{
    private const int SmallUpdatesInARow = 10;

    private readonly AdiIteration iteration;
    private readonly Adi method;
    private readonly ShiftSequence shifts;
    private readonly List<double> history;
    private double least;
    private int smallUpdates;
    private double suspiciousGrowth = 1e4;
    private int searchAtStep = 40;

    public AdiRun(AdiIteration iteration, Adi method)
    {
        (this.iteration, this.method) = (iteration, method);
        shifts = new ShiftSequence(method.Shifts, new ShiftContext(iteration));
        history = [least = iteration.RelativeResidual];
    }

    /// <summary>The relative residual at the start and after each step.</summary>
    public IReadOnlyList<double> History => history;

    /// <summary>False for an auxiliary run, whose steps the caller's observer should not see.</summary>
    public bool ReportsProgress { get; init; } = true;

    /// <summary>
    /// Asked after each step, with the target; returns the residual of a better solution that meets it.
    /// </summary>
    public Func<int, double, double?>? Shortcut { get; init; }

    private int Steps => history.Count - 1;

    /// <summary>Steps until the residual is at most the target, or another criterion is met.</summary>
    /// <exception cref="UnstableModeException">A mode rules out a solution.</exception>
    /// <exception cref="SolverException">The iteration broke down.</exception>
    public StopReason Until(double target)
    {
        while (true)
        {
            if (Criterion(target) is { } reason)
                return reason;

            var shift = iteration.Loop.Pencil.Resolvable(shifts.Next(target));
            shift = Steps + AdiStep.Count(shift) > method.MaxSteps ? -shift.Magnitude : shift;
            Step(shift, target);
            double residual = Shortcut?.Invoke(Steps + AdiStep.Count(shift), target) ?? Residual();
            history.AddRange(Enumerable.Repeat(residual, AdiStep.Count(shift)));
            smallUpdates = iteration.RelativeChange < method.ChangeTolerance ? smallUpdates + AdiStep.Count(shift) : 0;
            if (ReportsProgress)
                iteration.Loop.Context.ReportSteps(AdiStep.Count(shift), residual);
            Watch();
        }
    }

    public void Dispose() => shifts.Dispose();

    private StopReason? Criterion(double target) =>
        history[^1] <= target ? StopReason.Tolerance
        : method.StopOnStagnation && Stagnates() ? StopReason.Stagnation
        : smallUpdates >= SmallUpdatesInARow ? StopReason.SmallUpdate
        : Steps >= method.MaxSteps ? StopReason.MaxSteps
        : null;

    // The recurrence keeps falling below rounding level, so it cannot show stagnation.
    private double Residual() =>
        method.StopOnStagnation && iteration.Solution is { KeepsFactor: true } x
            ? iteration.Equation.ResidualOf(x.Held)
            : iteration.RelativeResidual;

    // LYAPACK's rule: the last ten steps gained less than a tenth of what the average earlier ten did.
    private bool Stagnates()
    {
        if (Steps < 20)
            return false;
        double earlier = Math.Log(history[..^10].Min() / history[0]);
        double recent = Math.Log(history[^10..].Min() / history[0]);
        return earlier < 0 && (earlier - recent) / 10 < 0.1 * -earlier / (Steps - 9);
    }

    private void Step(Complex shift, double target)
    {
        try
        {
            iteration.Step(shift, target);
        }
        catch (SingularMatrixException exception)
        {
            HandleUnstableModes();
            throw new SolverException(
                FailureReason.NotConverged,
                $"The iteration broke down at the shift {Text.Of(shift)}: {exception.Message}");
        }

        if (!(iteration.RelativeResidual < 1e150))
        {
            throw new SolverException(
                FailureReason.NotConverged, $"The iteration diverged after {Steps} steps, without a mode to blame.");
        }
    }

    // Growth and stalling have innocent causes too, such as a nonnormal A or poor shifts. So they only prompt a search,
    // and each search makes the next one rarer.
    private void Watch()
    {
        least = Math.Min(least, history[^1]);
        bool grows = history[^1] > suspiciousGrowth * least;
        bool stalls = Steps >= searchAtStep && history[^1] > 0.5 * history[Steps / 2];
        if (!grows && !stalls)
            return;

        HandleUnstableModes();
        suspiciousGrowth *= grows ? 1e4 : 1;
        searchAtStep = stalls ? 2 * Steps : searchAtStep;
    }

    private void HandleUnstableModes()
    {
        if (StabilityCheck.IsProven(iteration.Equation))
            return;

        foreach (var mode in UnstableModes.Find(iteration.Loop, iteration.Residual.Factor))
        {
            if (!iteration.Equation.IsQuadratic || !mode.IsControllable)
                throw new UnstableModeException(mode);
            if (!mode.IsOnAxis)
                iteration.Mirror(mode);
        }
    }
}
