using System.Text.Json.Nodes;
using LowRankRiccati.Reduction;

namespace LowRankRiccati.Cli.Output;

/// <summary>The part of a report that describes a reduced model.</summary>
internal static class ReductionReport
{
    private const int ValuesShown = 5;

    public static void AddReduction(this Report report, ReductionResult result)
    {
        var (model, values) = (result.Model, result.HankelValues);
        string stability = model.IsStable ? "stable" : "not stable";
        report.Add("order", "Model", model.Order, $"{Format.Count(model.Order, "state")}, {stability}");
        report.Set("columns", model.Order);
        report.Set("stable", model.IsStable);
        report.Add(
            "hsv",
            "Hankel values",
            new JsonArray([.. values.Select(Format.Json)]),
            string.Join(", ", values.Take(ValuesShown).Select(value => $"{value:g4}").DefaultIfEmpty("none"))
            + (values.Count > ValuesShown ? $" ... {values[^1]:g2} ({values.Count} in all)" : ""));
        if (result.ErrorEstimate is { } estimate)
            report.Add("errorEstimate", "Error estimate", Format.Json(estimate), $"{estimate:g3} at worst");
        report.Add("sampledError", "Sampled error", Format.Json(result.SampledError), $"{result.SampledError:g3}");
        foreach (string notice in result.Notices)
            report.Notice(notice);
    }
}
