using ScottPlot;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>How one curve looks, in its panel and in the legend.</summary>
internal sealed record Pen(LineStyle Line, MarkerStyle Marker, bool IsBehind = false)
{
    private const int MostMarks = 70;

    // Okabe and Ito's colours, which stay apart for the colour-blind. The shapes tell them apart in grey too.
    private static readonly (string Colour, MarkerShape Shape, float Size)[] Palette =
    [
        ("#0072B2", MarkerShape.FilledCircle, 5.5f),
        ("#D55E00", MarkerShape.FilledSquare, 5.5f),
        ("#009E73", MarkerShape.FilledDiamond, 7.5f),
        ("#CC79A7", MarkerShape.FilledTriangleUp, 7.5f),
        ("#E69F00", MarkerShape.OpenCircle, 7),
        ("#56B4E9", MarkerShape.OpenSquare, 7),
        ("#000000", MarkerShape.OpenDiamond, 8),
    ];

    private static readonly Color Grey = Color.FromHex("#555555"), Pale = Color.FromHex("#BBBBBB");

    public static Pen Level => new(Stroked(Grey, 1.3f, LinePattern.DenselyDashed), MarkerStyle.None);

    /// <summary>For a curve with this place in the palette, in a panel whose longest has that many points.</summary>
    public static Pen For(Stroke stroke, int place, int points)
    {
        var (hex, shape, size) = Palette[place % Palette.Length];
        var colour = Color.FromHex(hex);
        var marker = new MarkerStyle(shape, points > MostMarks ? 0.7f * size : size, colour) { LineWidth = 1.2f };
        return stroke switch
        {
            Stroke.Marks => new(LineStyle.None, marker),
            Stroke.Marked when points <= MostMarks => new(Stroked(colour, 1.5f, LinePattern.Solid), marker),
            Stroke.Dashed => new(Stroked(colour, 2, new([7, 5], 0, "Dashed")), MarkerStyle.None),
            Stroke.Faint => new(Stroked(Pale, 1, LinePattern.Solid), MarkerStyle.None, IsBehind: true),
            _ => new(Stroked(colour, 2, LinePattern.Solid), MarkerStyle.None),
        };
    }

    private static LineStyle Stroked(Color colour, float width, LinePattern pattern) =>
        new() { Color = colour, Width = width, Pattern = pattern, AntiAlias = true };
}
