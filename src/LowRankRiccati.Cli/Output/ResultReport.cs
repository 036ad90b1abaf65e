using System.Text.Json.Nodes;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.Dense;
using LowRankRiccati.Differential;
using LowRankRiccati.Reduction;

namespace LowRankRiccati.Cli.Output;

/// <summary>The part of a report that describes a solver's result.</summary>
internal static class ResultReport
{
    public static void AddResult(this Report report, SolverResult result, Answer answer, TimeSpan elapsed)
    {
        report.Add("converged", "Result", result.Converged, Verdict(result));
        report.Set("stopReason", Format.Json(result.StopReason));
        report.AddResidual(result.Residual, result.BackwardError);
        if (result is RiccatiResult riccati)
        {
            bool isKnown = riccati.StabilityEvidence is not (StabilityEvidence.None or StabilityEvidence.PartialSearch);
            report.Add("stable", "Closed loop", isKnown ? riccati.IsStable : null, Stability(riccati));
            report.Set("stabilityEvidence", Format.Json(riccati.StabilityEvidence));
            if (riccati.StabilityEvidence is StabilityEvidence.PartialSearch)
                report.Notice("Too many modes are lightly damped to rule out an unstable one that the weights miss.");
            if (riccati.StabilityEvidence is StabilityEvidence.None && riccati.StopReason is StopReason.MaxSteps)
                report.Notice("The iteration ended far from a solution, so this gain may not stabilise the system.");
        }

        report.AddMatrices(answer);
        report.Set("steps", result.Steps);
        if (result is ReductionResult { StopReason: not StopReason.Breakdown } reduction)
            report.AddReduction(reduction);
        report.Set("factorizations", result.Work.Factorizations);
        report.Set("solves", result.Work.Solves);
        report.Set("residualHistory", new JsonArray([.. result.ResidualHistory.Select(Format.Json)]));
        report.Add(
            "solveSeconds",
            "Time",
            elapsed.TotalSeconds,
            $"{Format.Time(elapsed)}, with {Format.Count(result.Work.Factorizations, "factorisation")}");
    }

    public static void AddResult(this Report report, DenseRiccatiResult result, Answer answer, TimeSpan elapsed)
    {
        string first = result.Steps == 0 ? "" : $"{Format.Count(result.Steps, "step")} and ";
        string refinement = Format.Count(result.RefinementSteps, "Newton step");
        report.Add("converged", "Result", true, $"converged in {first}{refinement}, as far as rounding allows");
        report.Set("stopReason", Format.Json(StopReason.RoundingFloor));
        report.AddResidual(result.Residual, result.BackwardError);
        if (answer.Gain is not null)
        {
            report.Add("stable", "Closed loop", true, "stable, by all its eigenvalues");
            report.Set("stabilityEvidence", "eigenvalues");
        }

        report.AddMatrices(answer);
        report.Set("steps", result.Steps + result.RefinementSteps);
        report.Set("factorizations", 0);
        report.Set("solves", 0);
        report.Set("residualHistory", new JsonArray([.. result.ResidualHistory.Select(Format.Json)]));
        report.Add("solveSeconds", "Time", elapsed.TotalSeconds, Format.Time(elapsed));
    }

    /// <summary>Adds times that sum to <paramref name="elapsed"/>, and the peak memory in bytes.</summary>
    public static void AddBreakdown(this Report report, WorkReport work, TimeSpan elapsed, long peak)
    {
        (string Key, string Label, TimeSpan Time)[] phases =
        [
            ("setup", "set-up", elapsed - work.Total),
            ("ordering", "ordering", work.OrderingTime),
            ("factorization", "factorisation", work.FactorizationTime),
            ("solves", "solves", work.SolveTime),
            ("shifts", "shifts", work.ShiftTime),
            ("dense", "dense work", work.DenseTime),
            ("checks", "checks", work.CheckTime),
        ];
        JsonObject seconds = [];
        foreach (var (key, label, time) in phases)
        {
            seconds[key] = time.TotalSeconds;
            report.Line($"  {label}", $"{Format.Time(time)} {100 * (time / elapsed),3:f0}%");
        }

        report.Set("seconds", seconds);
        report.Add("peakMemoryBytes", "Peak memory", peak, $"{peak / 1e6:f0} MB");
    }

    private static void AddResidual(this Report report, double residual, double backwardError)
    {
        report.Add(
            "residual",
            "Residual",
            Format.Json(residual),
            $"{Format.Residual(residual)} of the constant term, {Format.Residual(backwardError)} of all terms");
        report.Set("backwardError", Format.Json(backwardError));
    }

    private static void AddMatrices(this Report report, Answer answer)
    {
        if (answer.Solution is { } x)
            report.Line("Solution", $"X = Z {(x.D is null ? "" : "D ")}Z', where Z is {answer.ShapeOf(x.Z)}");
        if (answer.X is { } full)
            report.Line("Solution", $"X is {Format.Shape(full)}");
        if (answer.Gain is { } gain)
            report.Line("Gain", $"K is {answer.ShapeOf(gain)}, with norm {answer.GainNorm:g6}");
        if (answer.Schedule is { Gains: [var first, ..], Times: var times })
        {
            string norm = $"norm {Answer.Norm(first):g6} at t = {times[0]:g6}";
            report.Line("Gain", $"K is {Format.Shape(first)} at {Format.Count(times.Count, "time")}, with {norm}");
        }

        report.Set("columns", (answer.Solution?.Z ?? answer.X)?.ColumnCount ?? 0);
    }

    private static string Verdict(SolverResult result)
    {
        string steps = Format.Count(result.Steps, "step");
        return (result.Converged, result.StopReason) switch
        {
            (true, _) when result is DifferentialRiccatiResult => $"took {steps}; double them to see their error",
            (true, StopReason.RoundingFloor) => $"converged in {steps}, as far as rounding allows",
            (true, _) => $"converged in {steps}",
            (false, StopReason.Canceled) => $"cancelled after {steps}",
            (false, _) => $"not converged after {steps}",
        };
    }

    private static string Stability(RiccatiResult result) => result.StabilityEvidence switch
    {
        StabilityEvidence.None => "not examined",
        StabilityEvidence.PartialSearch => "not shown to be stable, though a partial search found no unstable mode",
        _ when !result.IsStable => "not stable",
        StabilityEvidence.Definiteness => "stable, proven by definiteness",
        StabilityEvidence.Decay => "stable, shown by the decay of a random vector",
        _ => "stable, by all its eigenvalues",
    };
}
