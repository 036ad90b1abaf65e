using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.Dense;
using LowRankRiccati.Differential;
using LowRankRiccati.Plots;
using LowRankRiccati.Reduction;

namespace LowRankRiccati.Cli.Plotting;

/// <summary>The picture that <c>--plot</c> asks for. Nothing else in the tool loads the code that draws.</summary>
internal sealed class ResultPlot
{
    private readonly Invocation call;
    private readonly string title;
    private readonly PlotFile file;

    /// <summary>Checks the path against the input and against <paramref name="output"/>, the path of --out.</summary>
    public ResultPlot(Invocation call, string path, SystemInput system, string? output)
    {
        (this.call, file) = (call, new(path, system.Files));
        if (output is not null && !Path.GetRelativePath(path, output).StartsWith("..", StringComparison.Ordinal))
            throw new InvalidInputException($"--plot {path} would take the place of --out; give it another name.");
        string subject = call.Parsed.CommandResult.Command.Name switch
        {
            "lyap" => "Gramian",
            "reduce" => "Reduction",
            "dre" => "Finite-horizon gain",
            _ => "Riccati equation",
        };
        title = $"{subject} of {system.Name}, n = {system["A"].ColumnCount}";
    }

    public void Save(SolverResult result, Answer answer, Goal goal, SolverOptions options, bool isSolved)
    {
        string outcome = result switch
        {
            ReductionResult when isSolved => call.Report.TextOf("Model"),
            DifferentialRiccatiResult when isSolved => Format.Count(result.Steps, "step"),
            _ => $"{call.Report.TextOf("Result")}; residual {Format.Residual(result.Residual)}",
        };
        Save(outcome, () => result switch
        {
            ReductionResult reduction when isSolved => Reduction(reduction, answer.Original!, options),
            ReductionResult => [Convergence("One Gramian after the other", "Step", result, goal)],
            DifferentialRiccatiResult differential => Panels.Gains(differential.Gain),
            RiccatiResult { NewtonSteps: [_, ..] } newton =>
            [
                Convergence("Outer iteration", "Newton step", result, goal),
                Panels.InnerIterations("Inner iterations", newton, goal.Tolerance),
            ],
            _ => [Convergence("Convergence", "Step", result, goal)],
        });
    }

    public void Save(DenseRiccatiResult result) => Save(
        $"residual {Format.Residual(result.Residual)}",
        () => [Panels.Convergence("Refinement", "Newton step", tolerance: 0, (null, result.ResidualHistory))]);

    // The recurrence can fall below what rounding allows, so the checked residual stands beside it.
    private static Panel Convergence(string heading, string step, SolverResult result, Goal goal)
    {
        var panel = Panels.Convergence(heading, step, goal.Tolerance, ("Iteration", result.ResidualHistory));
        Curve check = new("Checked", [(result.Steps, result.Residual)], Stroke.Marks);
        return panel with { Curves = [.. panel.Curves, check] };
    }

    // The result is reported and saved by now, and stands whatever becomes of its picture.
    private void Save(string outcome, Func<Panel[]> panels)
    {
        var report = call.Report;
        try
        {
            file.Save(new(title, $"{report.TextOf("Method")}: {outcome}", panels()));
            report.Add("plot", "Plot", file.Path);
        }
        catch (Exception error)
        {
            report.Notice($"The plot is not drawn: {error.Message}");
        }
    }

    private Panel[] Reduction(ReductionResult result, StateSpace system, SolverOptions options)
    {
        double[] grid = FrequencyGrid.For(result);
        List<(double Full, double Reduced, double Error)> sizes = [];
        using (var progress = call.ShowProgress(new(Steps: grid.Length, Noun: "frequency")))
        {
            foreach (double frequency in grid)
            {
                call.Token.ThrowIfCancellationRequested();
                var full = system.Response([frequency], options, call.Token);
                var reduced = result.Model.Response([frequency]);
                sizes.Add((full.Magnitudes[0], reduced.Magnitudes[0], full.ErrorCurve(reduced)[0]));
                progress.Report(new(sizes.Count, residual: 0));
            }
        }

        Curve error = new("System minus model", grid.Zip(sizes.Select(size => size.Error))) { Colour = 2 };
        return
        [
            Panels.HankelValues(result),
            Panels.OverFrequency(
                "Bode magnitude",
                new("System", grid.Zip(sizes.Select(size => size.Full))),
                new("Reduced model", grid.Zip(sizes.Select(size => size.Reduced)), Stroke.Dashed)),
            Panels.OverFrequency("Error", error) with
            {
                Level = result.ErrorEstimate is > 0 and var estimate ? ("Estimate", estimate) : null,
            },
        ];
    }
}
