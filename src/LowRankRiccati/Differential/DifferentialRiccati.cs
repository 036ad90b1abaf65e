using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Differential;

/// <summary>Large differential Riccati equations with few inputs and outputs.</summary>
public static class DifferentialRiccati
{
    /// <summary>
    /// Integrates backwards from the end of the horizon. Progress is reported after each time step. A failure or a
    /// cancellation keeps the steps that were finished.
    /// </summary>
    /// <exception cref="InvalidInputException">The matrices at some time, which it names, make no equation.</exception>
    /// <exception cref="SolverException{DifferentialRiccatiResult}">A step failed.</exception>
    /// <exception cref="SolverCanceledException{DifferentialRiccatiResult}">The token was cancelled.</exception>
    public static DifferentialRiccatiResult Solve(
        DifferentialRiccatiProblem problem,
        DifferentialMethod method,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(method);
        Horizon.Check(problem.StartTime, problem.EndTime, method.Steps);

        using var horizon = new Horizon(problem, method.Steps, options, cancellationToken);
        try
        {
            return Integrate(horizon, method, options?.Progress);
        }
        catch (InvalidInputException exception)
        {
            throw new InvalidInputException(horizon.Dated(exception.Message));
        }
    }

    private static DifferentialRiccatiResult Integrate(
        Horizon horizon, DifferentialMethod method, IProgress<SolverProgress>? progress)
    {
        var terminal = horizon.Terminal();
        var trajectory = new Trajectory(terminal, method);
        Outcome outcome;
        try
        {
            foreach (var state in method.Integrate(horizon, terminal))
            {
                trajectory.Add(state);
                progress?.Report(new(trajectory.Steps, state.Check.Residual));
            }

            outcome = trajectory.Outcome();
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            outcome = trajectory.Outcome().EndedBy(exception, terminal.At.Equation);
            if (outcome.Failure is { } failure)
            {
                string message = exception is UnstableModeException ? Horizon.StepTooLong : failure.Message;
                if (method is Bdf && failure.Reason is FailureReason.NotConverged)
                    message += $" {Horizon.StepMayHaveNoSolution}";
                outcome = outcome with { Failure = new(failure.Reason, horizon.Dated(message)) };
            }
        }

        var context = terminal.At.Equation.Context;
        return context.Deliver(outcome, trajectory.Result(outcome, context.Meter.Report()));
    }
}
