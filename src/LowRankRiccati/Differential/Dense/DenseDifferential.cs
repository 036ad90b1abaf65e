using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>Small differential Riccati equations, whose solutions may be rectangular and may have poles.</summary>
public static class DenseDifferential
{
    /// <summary>Integrates from the start time to the end time, and again on a finer grid to check the end.</summary>
    /// <exception cref="InvalidInputException">The data at some time, which it names, make no equation.</exception>
    /// <exception cref="SolverException{DenseDifferentialResult}">A step or the check failed.</exception>
    /// <exception cref="SolverCanceledException{DenseDifferentialResult}">The token was cancelled.</exception>
    public static DenseDifferentialResult Solve(
        DenseDifferentialProblem problem,
        DenseDifferentialMethod method,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(method);
        double start = problem.StartTime, end = problem.EndTime, span = end - start;
        if (!double.IsFinite(span) || span == 0)
        {
            throw new InvalidInputException(
                $"The start and end times must be finite and differ, but are {Text.Of(start)} and {Text.Of(end)}.");
        }

        List<Block<double>> solutions = [problem.Initial.Clone()];
        double error = double.NaN;
        try
        {
            foreach (var x in Run(method.Steps))
            {
                solutions.Add(x);
                SolverCall.ReportStep(residual: 0);
            }

            // With one step more than twice as many, the two runs share no time but the first and last.
            var finer = Run((2 * method.Steps) + 1).Last();
            double median = solutions.Select(x => x.Norm()).Order().ElementAt(solutions.Count / 2);
            double distance = (solutions[^1] - finer).Norm();
            error = distance == 0 ? 0 : distance / double.MaxNumber(finer.Norm(), median);
        }
        catch (SolverException failure)
        {
            throw new SolverException<DenseDifferentialResult>(failure.Reason, failure.Message, Result());
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            throw new SolverCanceledException<DenseDifferentialResult>(Result(), cancellationToken);
        }

        return error <= method.Tolerance ? Result() : throw new SolverException<DenseDifferentialResult>(
            FailureReason.CheckFailed,
            double.IsFinite(error)
                ? $"The estimated error {Text.Of(error)} exceeds the tolerance {Text.Of(method.Tolerance)}: "
                    + "take more steps, unless the end time is at a pole."
                : "X is not finite at the end time: it has a pole there, or overflows.",
            Result());

        IEnumerable<Block<double>> Run(int steps)
        {
            foreach (var x in method.Integrate(problem, span / steps).Take(steps))
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return x;
            }
        }

        DenseDifferentialResult Result() => new(
            [.. solutions.Select((_, k) => k == method.Steps ? end : start + (span * k / method.Steps))],
            [.. solutions.Select(x => x.AsMatrix())],
            error,
            converged: error <= method.Tolerance);
    });
}
