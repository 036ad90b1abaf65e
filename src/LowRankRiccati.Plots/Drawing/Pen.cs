using ScottPlot;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>How one curve looks, in its panel and in the legend.</summary>
internal sealed record Pen(LineStyle Line, MarkerStyle Marker)
{
    private const int MostMarks = 70;

    // Okabe and Ito's colours, which stay apart for the colour-blind. The shapes tell them apart in grey too.
    private static readonly (string Colour, MarkerShape Shape)[] Palette =
    [
        ("#0072B2", MarkerShape.FilledCircle),
        ("#D55E00", MarkerShape.FilledSquare),
        ("#009E73", MarkerShape.FilledDiamond),
        ("#CC79A7", MarkerShape.FilledTriangleUp),
        ("#E69F00", MarkerShape.OpenCircle),
        ("#56B4E9", MarkerShape.OpenSquare),
        ("#000000", MarkerShape.OpenDiamond),
    ];

    private static readonly Color Grey = Color.FromHex("#555555");

    public static Pen Level => new(Stroked(Grey, 1.3f, LinePattern.DenselyDashed), MarkerStyle.None);

    public static Pen Zero => new(LineStyle.None, new(MarkerShape.FilledTriangleDown, 9, Grey));

    /// <summary>For a curve with this place in the palette, in a panel whose longest has that many points.</summary>
    public static Pen For(Stroke stroke, int place, int points)
    {
        var (hex, shape) = Palette[place % Palette.Length];
        var colour = Color.FromHex(hex);
        var marker = new MarkerStyle(shape, points > MostMarks ? 3.5f : 5.5f, colour) { LineWidth = 1.2f };
        return stroke switch
        {
            Stroke.Marks => new(LineStyle.None, marker),
            Stroke.Marked when points <= MostMarks => new(Stroked(colour, 1.5f, LinePattern.Solid), marker),
            Stroke.Dashed => new(Stroked(colour, 2, new([7, 5], 0, "Dashed")), MarkerStyle.None),
            Stroke.Faint => new(Stroked(Color.FromHex("#BBBBBB"), 1, LinePattern.Solid), MarkerStyle.None),
            _ => new(Stroked(colour, 2, LinePattern.Solid), MarkerStyle.None),
        };
    }

    private static LineStyle Stroked(Color colour, float width, LinePattern pattern) =>
        new() { Color = colour, Width = width, Pattern = pattern, AntiAlias = true };
}
