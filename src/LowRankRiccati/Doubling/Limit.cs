namespace LowRankRiccati.Doubling;

/// <summary>Where a dense iteration ended, and why.</summary>
internal sealed record Limit<TState>(TState State, int Steps, StopReason Reason)
{
    public Limit<TResult> Select<TResult>(Func<TState, TResult> result) => new(result(State), Steps, Reason);
}

/// <summary>The loop that the dense iterations share.</summary>
internal static class Limit
{
    /// <summary>
    /// Steps until the distance from the limit is at most the tolerance. A step that breaks down returns null. An
    /// iteration that fails ends with the nearest of its states, since a critical one wanders once it is near.
    /// </summary>
    public static Limit<TState> Of<TState>(
        TState start, Func<TState, TState?> step, Func<TState, double> distance, double tolerance, int maxSteps)
        where TState : class
    {
        var (current, nearest, least) = (start, start, distance(start));
        int steps = 0;
        for (; !(least <= tolerance) && steps < maxSteps; steps++)
        {
            var next = SolverCall.Unreported(() => step(current));
            if (next is null || (distance(next) is var remaining && !double.IsFinite(remaining)))
                return new(nearest, steps, StopReason.Breakdown);
            SolverCall.ReportStep(remaining);
            current = next;
            if (!(remaining > least))
                (nearest, least) = (next, remaining);
        }

        return new(nearest, steps, least <= tolerance ? StopReason.Tolerance : StopReason.MaxSteps);
    }
}
