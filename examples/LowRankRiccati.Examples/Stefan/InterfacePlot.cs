using LowRankRiccati.Differential;
using ScottPlot;

namespace LowRankRiccati.Examples.Stefan;

/// <summary>The height of the interface over time, above the input that steers it.</summary>
internal static class InterfacePlot
{
    private const string Font = "Open Sans";

    public static void Save(string path, Experiment experiment, SimulationResult open, SimulationResult closed)
    {
        // The font comes with the program, since a server may have none.
        string file = Path.Join(AppContext.BaseDirectory, "OpenSans-Regular.ttf");
        Fonts.AddFontFile(Font, file);
        Fonts.AddFontFile(Font, file, bold: true);
        Fonts.Default = Font;

        var figure = new Multiplot();
        figure.AddPlots(2);
        Plot height = figure.GetPlot(0), input = figure.GetPlot(1);
        Draw(open, "No feedback", Color.FromHex("#D55E00"), LinePattern.Solid);
        Draw(closed, "Feedback, lambda = 1e-6", Color.FromHex("#0072B2"), LinePattern.Solid);
        Draw(experiment.Reference, "Undisturbed reference", Colors.Black, LinePattern.Dashed);

        height.Title("Two-phase Stefan problem: three pulses in the temperature at the bottom");
        height.YLabel("Height of the interface");
        height.ShowLegend(Alignment.LowerRight);
        input.YLabel("Input: gradient at the top");
        input.XLabel("Time");
        height.Layout.Fixed(new PixelPadding(80, 20, 30, 45));
        input.Layout.Fixed(new PixelPadding(80, 20, 55, 10));
        try
        {
            figure.SavePng(path, 1000, 720);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ArgumentException($"The plot cannot be written: {exception.Message}");
        }

        void Draw(SimulationResult run, string name, Color color, LinePattern pattern)
        {
            double[] times = [.. run.Times], inputs = [.. run.Inputs.Select(u => u[0])];
            var upper = height.Add.ScatterLine(times, experiment.Heights(run), color);
            var lower = input.Add.ScatterLine(times, inputs, color);
            upper.LegendText = name;
            upper.LineWidth = lower.LineWidth = 2;
            upper.LinePattern = lower.LinePattern = pattern;
        }
    }
}
