using LowRankRiccati.Checks;
using LowRankRiccati.Discrete;

namespace LowRankRiccati.Iteration;

/// <summary>A whole solve by ADI or RADI: iterate, make sure of stability, compress, and check the residual.</summary>
internal static class AdiSolver
{
    public static Outcome Solve(Equation equation, Adi method, bool keepFactor)
    {
        if (equation.IsDiscrete)
            return CayleyTransform.Solve(equation, transform => Solve(transform.Equation, method, keepFactor));

        bool compress = method.Compress;
        var probe = new ResidualProbe(equation);
        var solution = new Iterate(probe, keepFactor, compress ? method.Tolerance : 0);
        var iteration = new AdiIteration(equation, solution, StabilityCheck.NeedsSentinel(equation));
        var projection = new InnerProjection(iteration, method.ProjectEvery);
        using var run = new AdiRun(iteration, method) { Shortcut = projection.Try };
        var reason = StopReason.Breakdown;
        try
        {
            // The first target leaves room for rounding and compression. If that was too little, go a little further.
            reason = run.Until(0.8 * method.Tolerance);
            bool isSolution = reason == StopReason.Tolerance || run.History[^1] <= Math.Max(method.Tolerance, 1e-6);
            var evidence = isSolution ? StabilityCheck.Establish(iteration) : StabilityEvidence.None;

            // The compressed factor can then take the memory of the factorisations.
            if (equation.Context.IsForOneEquation && keepFactor && isSolution)
                equation.Context.Factorizations.Clear();
            var outcome = Finish();
            if (reason == StopReason.Tolerance && outcome.Check.UpperBound > method.Tolerance)
            {
                int steps = run.History.Count;
                run.Until(0.05 * method.Tolerance);
                outcome = run.History.Count > steps ? Finish() : outcome;
            }

            outcome = outcome.Judged(method.Tolerance);
            if (outcome.Converged && !isSolution)
                evidence = StabilityCheck.Establish(iteration);
            return outcome with { Evidence = evidence };
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            compress = false;
            return Finish().EndedBy(exception, equation);
        }

        Outcome Finish()
        {
            if (projection.Solution is { } projected)
                return new(projected, equation.FeedbackOf(projected), reason, [.. run.History], probe.Check(projected));
            if (compress)
                solution.Compress();
            var check = probe.Check(solution, iteration.Feedback, iteration.Residual);
            return new(keepFactor ? solution.Held : null, iteration.Feedback, reason, [.. run.History], check);
        }
    }
}
