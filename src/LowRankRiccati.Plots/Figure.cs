namespace LowRankRiccati.Plots;

/// <summary>What a picture shows. All text is plain, so it may come from a file.</summary>
internal sealed record Figure(string Title, string Caption, params IReadOnlyList<Panel> Panels);

/// <summary>One pair of axes. Their ranges follow from the curves.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, params IReadOnlyList<Curve> Curves)
{
    /// <summary>A horizontal line to compare the curves with.</summary>
    public (string Label, double Y)? Level { get; init; }
}

internal sealed record Axis(string Label, Scale Scale = Scale.Linear);

internal enum Scale
{
    Linear,

    /// <summary>Linear, with ticks at whole numbers only.</summary>
    Count,

    /// <summary>Zero, if it occurs, has a tick of its own below the others.</summary>
    Logarithmic,
}

/// <summary>Points in the order of drawing. One that is not finite leaves a gap.</summary>
/// <param name="Label">For the legend, which leaves out a curve without one.</param>
/// <param name="Points">The values.</param>
/// <param name="Stroke">How they are joined and marked.</param>
internal sealed record Curve(string? Label, IEnumerable<(double X, double Y)> Points, Stroke Stroke = Stroke.Line)
{
    /// <summary>The place in the palette; by default the curve's place in its panel.</summary>
    public int? Colour { get; init; }

    /// <summary>Values over the whole numbers from <paramref name="first"/> on.</summary>
    public static Curve Numbered(string? label, IEnumerable<double> values, int first, Stroke stroke) =>
        new(label, values.Select((y, i) => ((double)first + i, y)), stroke);
}

internal enum Stroke
{
    Line,
    Dashed,

    /// <summary>A line, with a mark at each point where there is room.</summary>
    Marked,

    /// <summary>Marks alone.</summary>
    Marks,

    /// <summary>A thin grey line, for context.</summary>
    Faint,
}
