using LowRankRiccati.Differential;
using LowRankRiccati.Reduction;

namespace LowRankRiccati.Plots;

/// <summary>The usual views of the solvers' results.</summary>
internal static class Panels
{
    private const int NamedInputs = 7;

    private static readonly Axis Residual = new("Relative residual", Scale.Logarithmic);

    /// <summary>Residuals at the start and after each step, with the tolerance unless that is zero.</summary>
    public static Panel Convergence(
        string title,
        string step,
        double tolerance,
        params IEnumerable<(string? Label, IEnumerable<double> Residuals)> histories)
    {
        Curve[] curves = [.. histories.Select(each => Curve.Numbered(each.Label, each.Residuals, 0, Stroke.Marked))];
        return new(title, new(step, Scale.Count), Residual, curves) { Level = Tolerance(tolerance) };
    }

    /// <summary>The ADI iterations of Newton's method end to end, and the Riccati residual after each.</summary>
    public static Panel InnerIterations(string title, RiccatiResult result, double tolerance = 0)
    {
        List<(double, double)> inner = [];
        int done = 0;
        foreach (var history in result.NewtonSteps.Select(step => step.InnerHistory))
        {
            inner.AddRange([.. Curve.Numbered(null, history, done, Stroke.Line).Points, (done, double.NaN)]);
            done += history.Count - 1;
        }

        var outer = NewtonProgress("Riccati", result) with { Stroke = Stroke.Marks };
        return AllInnerSteps(title, tolerance, [new("Lyapunov", inner), outer]);
    }

    /// <summary>The Riccati residual of several runs of Newton's method, over the ADI steps that they took.</summary>
    public static Panel NewtonRuns(string title, IEnumerable<(string Label, RiccatiResult Result)> runs) =>
        AllInnerSteps(title, tolerance: 0, [.. runs.Select(run => NewtonProgress(run.Label, run.Result))]);

    public static Panel HankelValues(ReductionResult result)
    {
        var (values, order) = (result.HankelValues, result.Model.Order);
        return new(
            "Hankel singular values",
            new("Index", Scale.Count),
            new("Value", Scale.Logarithmic),
            Curve.Numbered("Kept", values.Take(order), 1, Stroke.Marks) with { Colour = 1 },
            Curve.Numbered("Dropped", values.Skip(order), order + 1, Stroke.Marks) with { Colour = 0 });
    }

    /// <summary>Curves of a transfer function's largest singular value, or of that of an error.</summary>
    public static Panel OverFrequency(string title, params IReadOnlyList<Curve> curves) => new(
        title, new("Frequency (rad/s)", Scale.Logarithmic), new("Largest singular value", Scale.Logarithmic), curves);

    /// <summary>The norm of each input's row of K(t), and the entry of that row which gets largest.</summary>
    public static Panel[] Gains(GainSchedule schedule)
    {
        var (times, gains) = (schedule.Times, schedule.Gains);
        var inputs = Enumerable.Range(0, gains[0].RowCount)
            .Select(i => (Index: i, Norms: gains.Select(gain => Norm(gain.Row(i))).ToArray()))
            .OrderByDescending(input => input.Norms.Max()).ToArray();
        var named = inputs.Take(NamedInputs).OrderBy(input => input.Index).ToArray();
        var others = inputs.Skip(NamedInputs)
            .SelectMany(input => times.Zip(input.Norms).Append((0, double.NaN)));
        Curve[] norms =
        [
            .. named.Select((input, place) => OverTime($"Input {input.Index + 1}", input.Norms, place)),
            new($"{inputs.Length - named.Length} more", others, Stroke.Faint),
        ];
        Curve[] entries = [.. named.Select((input, place) => Largest(input.Index, place))];
        return
        [
            new("Gain of each input", new("Time"), new("Norm of the row of K(t)"), norms),
            new("Largest entry of each row", new("Time"), new("Entry of K(t)"), entries),
        ];

        Curve Largest(int i, int place)
        {
            int j = gains.MaxBy(gain => gain.Row(i).AbsoluteMaximum())!.Row(i).AbsoluteMaximumIndex();
            return OverTime($"K({i + 1}, {j + 1})", gains.Select(gain => gain[i, j]), place);
        }

        // The inputs of a symmetric plant have equal gains, and a dashed curve lets its twin show through.
        Curve OverTime(string label, IEnumerable<double> values, int place) =>
            new(label, times.Zip(values), 2 * place < named.Length ? Stroke.Marked : Stroke.Dashed);

        static double Norm(IEnumerable<double> row) => row.Aggregate(0.0, double.Hypot);
    }

    private static Panel AllInnerSteps(string title, double tolerance, Curve[] curves) =>
        new(title, new("ADI steps in all", Scale.Count), Residual, curves) { Level = Tolerance(tolerance) };

    private static Curve NewtonProgress(string label, RiccatiResult result)
    {
        List<double> done = [0];
        foreach (var step in result.NewtonSteps)
            done.Add(done[^1] + step.InnerHistory.Count - 1);
        return new(label, done.Zip(result.ResidualHistory), Stroke.Marked);
    }

    private static (string, double)? Tolerance(double tolerance) => tolerance > 0 ? ("Tolerance", tolerance) : null;
}
