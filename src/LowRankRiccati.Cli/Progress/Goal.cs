using LowRankRiccati.Cli.Output;

namespace LowRankRiccati.Cli.Progress;

/// <summary>Where a piece of work ends, as far as that is known.</summary>
/// <param name="Tolerance">The residual to reach, or zero.</param>
/// <param name="Steps">The number of steps, where that is fixed.</param>
/// <param name="Noun">What is counted.</param>
internal sealed record Goal(double Tolerance = 0, int? Steps = null, string Noun = "step")
{
    // Newton's method reports its inner steps, but limits the outer ones.
    public static Goal Of(IterativeMethod method) =>
        new(method.Tolerance, method.Tolerance == 0 && method is not Newton ? method.MaxSteps : null);

    /// <summary>The share of the steps, or of the digits down to the tolerance, that is done.</summary>
    public double? Share(SolverProgress state)
    {
        double share = Steps is { } all ? (double)state.Step / all
            : Tolerance is > 0 and < 1 ? Math.Log(state.Residual, Tolerance)
            : double.NaN;
        return double.IsNaN(share) ? null : Math.Clamp(share, 0, 1);
    }

    /// <summary>The step and its residual. Work that has none reports zero.</summary>
    public string Describe(SolverProgress state) =>
        $"{Noun} {state.Step,4}{(Steps is null ? "" : $" of {Steps}")}"
        + (state.Residual == 0 ? "" : $"   residual {Format.Residual(state.Residual)}");
}
