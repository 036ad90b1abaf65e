using System.Text;
using SkiaSharp;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>
/// A style of text, drawn as outlines. So a picture needs no font, neither where it is made nor where it is shown.
/// </summary>
internal sealed class Lettering(SKTypeface face, float size, SKColor colour)
{
    private const float ExponentSize = 0.76f, ExponentRise = 0.42f;

    private static readonly SKColor Ink = new(0x22, 0x22, 0x22), Grey = new(0x55, 0x55, 0x55);
    private static readonly SKTypeface SemiBold = Embedded("SemiBold");

    public static SKTypeface Regular { get; } = Embedded("Regular");

    public static Lettering Title { get; } = new(SemiBold, 18, Ink);

    public static Lettering Caption { get; } = new(Regular, 14, Grey);

    public static Lettering Heading { get; } = new(SemiBold, 14, Ink);

    public static Lettering Label { get; } = new(Regular, 13, Ink);

    public float Width(string text, string exponent = "") =>
        Measure(text, size) + Measure(exponent, ExponentSize * size);

    /// <summary>The text with a question mark for each control character, and each that the font lacks.</summary>
    public string Legible(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => Rune.IsControl(rune) || !face.ContainsGlyph(rune.Value) ? "?" : rune.ToString()));

    /// <summary>The text without its middle, if it is wider than this.</summary>
    public string Shortened(string text, float width) => Enumerable.Range(1, Math.Min(text.Length / 2, (int)width))
        .Reverse().Select(kept => $"{text[..kept]}…{text[^kept..]}").Prepend(text)
        .FirstOrDefault(candidate => Width(candidate) <= width, "");

    /// <summary>Draws with the share <paramref name="anchor"/> of the width left of x, and centred on y.</summary>
    public void Draw(SKCanvas canvas, string text, float x, float y, float anchor = 0, string exponent = "")
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        var start = new SKPoint(x - (anchor * Width(text, exponent)), y + (0.36f * size));
        Fill(text, size, start);
        Fill(exponent, ExponentSize * size, start + new SKPoint(Width(text), -ExponentRise * size));

        void Fill(string part, float height, SKPoint origin)
        {
            using var font = Font(height);
            using var outline = font.GetTextPath(Legible(part), origin);
            if (!outline.IsEmpty)
                canvas.DrawPath(outline, paint);
        }
    }

    private static SKTypeface Embedded(string name) =>
        SKTypeface.FromStream(typeof(Lettering).Assembly.GetManifestResourceStream(name));

    private float Measure(string text, float height)
    {
        using var font = Font(height);
        return font.MeasureText(Legible(text));
    }

    private SKFont Font(float height) =>
        new(face, height) { Hinting = SKFontHinting.None, Subpixel = true, LinearMetrics = true };
}
