using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>Draws a panel: its heading, the axes with the curves, and below them the legend.</summary>
internal sealed class Chart
{
    private const float Top = 30, AxesHeight = 290, Bottom = 54, Right = 18, LegendLine = 20, Symbol = 24, Gap = 6;

    private readonly Panel panel;
    private readonly Ruler x, y;
    private readonly float left, width;
    private readonly List<(string? Label, Coordinates[] Points, Pen Pen)> traces = [];
    private readonly List<(string Label, Pen Pen, float X, int Line)> legend = [];

    public Chart(Panel panel, float width)
    {
        (this.panel, this.width) = (panel, width);
        var points = panel.Curves.SelectMany(curve => curve.Points).Where(point => !double.IsNaN(point.Y)).ToArray();
        double[] level = panel.Level is { } given ? [given.Y] : [];
        y = new(panel.Y.Scale, [.. points.Select(point => point.Y), .. level], labels: 8);
        left = 38 + y.Ticks.Select(tick => Lettering.Label.Width(tick.Text, tick.Exponent)).DefaultIfEmpty().Max();
        x = new(panel.X.Scale, [.. points.Select(point => point.X)], labels: (int)((width - left) / 50));
        AddTraces();
        ArrangeLegend();
    }

    public float Height => Top + AxesHeight + Bottom + (legend is [.., var last] ? LegendLine * (last.Line + 1) : 0);

    private PixelRect Frame => new(left, width - Right, Top + AxesHeight, Top);

    /// <summary>Draws with the upper left corner at the canvas's origin.</summary>
    public void Draw(SKCanvas canvas)
    {
        DrawAxes(canvas);
        var (frame, label) = (Frame, Lettering.Label);
        Lettering.Heading.Draw(canvas, Lettering.Heading.Shortened(panel.Title, width - left), left, Top - 15);
        foreach (var (position, text, exponent) in x.Ticks)
            label.Draw(canvas, text, x.Pixel(position, frame.Left, frame.Right), frame.Bottom + 16, 0.5f, exponent);
        foreach (var (position, text, exponent) in y.Ticks)
            label.Draw(canvas, text, left - 8, y.Pixel(position, frame.Bottom, frame.Top), 1, exponent);
        label.Draw(canvas, panel.X.Label, frame.HorizontalCenter, frame.Bottom + 37, 0.5f);
        using (new SKAutoCanvasRestore(canvas))
        {
            canvas.RotateDegrees(-90);
            label.Draw(canvas, panel.Y.Label, -frame.VerticalCenter, 14, 0.5f);
        }

        using var paint = Paint.NewDisposablePaint();
        foreach (var (text, pen, start, line) in legend)
        {
            float middle = frame.Bottom + Bottom + ((line + 0.5f) * LegendLine);
            pen.Line.Render(canvas, new PixelLine(start, middle, start + Symbol, middle), paint);
            pen.Marker.Render(canvas, new Pixel(start + (Symbol / 2), middle), paint);
            label.Draw(canvas, text, start + Symbol + Gap, middle);
        }
    }

    private void AddTraces()
    {
        int longest = panel.Curves.Where(curve => curve.Stroke is Stroke.Marked or Stroke.Marks)
            .Select(curve => curve.Points.Count()).DefaultIfEmpty().Max();
        foreach (var (place, curve) in panel.Curves.Index().Where(each => each.Item.Points.Any()))
        {
            var points = curve.Points.Select(point => new Coordinates(x.Position(point.X), y.Position(point.Y)));
            traces.Add((curve.Label, [.. points], Pen.For(curve.Stroke, curve.Colour ?? place, longest)));
        }

        if (panel.Level is var (label, level))
            traces.Add((label, [new(x.Low, y.Position(level)), new(x.High, y.Position(level))], Pen.Level));
    }

    private void ArrangeLegend()
    {
        var (start, line) = (left, 0);
        foreach (var (label, _, pen) in traces.Where(trace => trace.Label is not null))
        {
            float length = Symbol + Gap + Lettering.Label.Width(label!);
            if (start > left && start + length > width)
                (start, line) = (left, line + 1);
            legend.Add((label!, pen, start, line));
            start += length + (3 * Gap);
        }
    }

    // ScottPlot is given no text: it has no exponents, and its SVG would depend on the reader's fonts.
    private void DrawAxes(SKCanvas canvas)
    {
        Fonts.DefaultFontStyle = Lettering.Regular;
        using var plot = new Plot();
        foreach (var (_, points, pen) in traces.OrderByDescending(trace => trace.Pen.IsBehind))
        {
            var scatter = plot.Add.Scatter(points);
            (scatter.LineStyle, scatter.MarkerStyle) = (pen.Line, pen.Marker);
        }

        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
        (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(x), Ticks(y));
        plot.Axes.Color(Color.FromHex("#777777"));
        plot.Grid.MajorLineColor = Color.FromHex("#E4E4E4");
        plot.Layout.Fixed(new PixelPadding(left, Right, Bottom, Top));

        // ScottPlot draws again whenever the limits have changed, which in an SVG would double every line.
        var size = new PixelRect(0, width, Top + AxesHeight + Bottom, 0);
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        using (var nowhere = new SKNoDrawCanvas((int)size.Width, (int)size.Height))
            plot.Render(nowhere, size);
        plot.Render(canvas, size);

        static NumericManual Ticks(Ruler ruler) => new(
            [.. ruler.Ticks.Select(tick => Tick.Major(tick.Position, "")), .. ruler.SmallTicks.Select(Tick.Minor)]);
    }
}
