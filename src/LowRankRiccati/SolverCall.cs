using System.Diagnostics.CodeAnalysis;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>Applies the options and the token to a call that has no <see cref="Iteration.SolveContext"/>.</summary>
internal sealed class SolverCall(IProgress<SolverProgress>? progress)
{
    [ThreadStatic]
    private static SolverCall? current;

    private int steps;

    [SuppressMessage("Design", "CA1068", Justification = "The body of the call reads best at the end.")]
    public static TResult Run<TResult>(SolverOptions? options, CancellationToken token, Func<TResult> solve)
    {
        using var threads = Parallelism.Use(options?.Threads ?? Parallelism.Threads);
        using var cancellation = Cancellation.Use(token);
        try
        {
            return Within(new(options?.Progress), solve);
        }
        catch (SolverException<TResult> failure) when (options is { BestEffort: true })
        {
            return failure.PartialResult;
        }
        catch (SolverCanceledException<TResult> canceled) when (options is { BestEffort: true })
        {
            return canceled.PartialResult;
        }
    }

    /// <summary>Runs work whose steps are not those of the call: an inner iteration, or a check.</summary>
    public static TResult Unreported<TResult>(Func<TResult> work) => Within(null, work);

    /// <summary>Tells the caller of one more step, and lets it cancel.</summary>
    public static void ReportStep(double residual)
    {
        current?.Report(residual);
        Cancellation.ThrowIfRequested();
    }

    private static TResult Within<TResult>(SolverCall? call, Func<TResult> work)
    {
        (var outer, current) = (current, call);
        try
        {
            return work();
        }
        finally
        {
            current = outer;
        }
    }

    private void Report(double residual) => progress?.Report(new(++steps, residual));
}
