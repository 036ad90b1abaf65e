namespace LowRankRiccati.Differential;

/// <summary>Simulation of large, stiff plants under feedback.</summary>
public static class Simulation
{
    /// <summary>Runs the loop. A failure or a cancellation keeps the finished intervals.</summary>
    /// <exception cref="InvalidInputException">The data at some time, which it names, do not fit together.</exception>
    /// <exception cref="SolverException{SimulationResult}">A step failed.</exception>
    /// <exception cref="SolverCanceledException{SimulationResult}">The token was cancelled.</exception>
    public static SimulationResult Run(
        SimulationProblem problem,
        ThetaMethod method,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, CancellationToken.None, () => Integrate(problem, method, cancellationToken));

    // The token is looked at between steps only, which leaves the caller's pencils intact.
    private static SimulationResult Integrate(
        SimulationProblem problem, ThetaMethod method, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(method);
        Horizon.Check(problem.StartTime, problem.EndTime, method.Steps);
        int n = problem.InitialState.RowCount;
        if (method.Control?.Entries is { } entries && (entries is [] || entries.Any(i => i < 0 || i >= n)))
            throw new InvalidInputException($"The step control must measure some entries, each from 0 to {n - 1}.");

        using var stages = new StageSolver(problem, method.Tolerance);
        var stepper = new Stepper(problem, method, stages);
        try
        {
            stepper.Run(cancellationToken);
            return stepper.Result();
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(Horizon.Dated(stages.Time, refusal.Message));
        }
        catch (Exception failure) when (failure is SolverException or InnerSolveException)
        {
            var reason = (failure as SolverException)?.Reason ?? FailureReason.InnerSolveFailed;
            string message = Horizon.Dated(stages.Time, failure.Message);
            throw new SolverException<SimulationResult>(reason, message, stepper.Result());
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            throw new SolverCanceledException<SimulationResult>(stepper.Result(), cancellationToken);
        }
    }
}
