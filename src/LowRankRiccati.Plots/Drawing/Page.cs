using System.Xml.Linq;
using SkiaSharp;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>Sets a figure's panels in rows below its title, and encodes the picture.</summary>
internal sealed class Page
{
    private const float Margin = 14, Header = 66;
    private const int PixelsPerUnit = 2;

    private readonly Figure figure;
    private readonly Chart[][] rows;
    private readonly int chartWidth, width, height;

    public Page(Figure figure)
    {
        int columns = figure.Panels.Count is 4 ? 2 : Math.Min(figure.Panels.Count, 3);
        (this.figure, chartWidth) = (figure, columns switch { 1 => 680, 2 => 460, _ => 350 });
        rows = [.. figure.Panels.Select(panel => new Chart(panel, chartWidth)).Chunk(columns)];
        width = (int)((columns * chartWidth) + (2 * Margin));
        height = (int)(Header + rows.Sum(HeightOf));
    }

    public byte[] Png()
    {
        using var bitmap = new SKBitmap(PixelsPerUnit * width, PixelsPerUnit * height, isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(PixelsPerUnit);
            Draw(canvas);
        }

        using var pixels = bitmap.PeekPixels();
        using var encoded = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 6))!;
        return encoded.ToArray();
    }

    public byte[] Svg()
    {
        using MemoryStream drawn = new(), finished = new();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(width, height), drawn))
            Draw(canvas);

        // The view box lets a page scale the picture, and the title serves those who cannot see it.
        drawn.Position = 0;
        var svg = XElement.Load(drawn);
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Lettering.Title.Legible(figure.Title)));
        svg.Save(finished);
        return finished.ToArray();
    }

    private static float HeightOf(Chart[] row) => row.Max(chart => chart.Height) + Margin;

    private void Draw(SKCanvas canvas)
    {
        using (var white = new SKPaint { Color = SKColors.White })
            canvas.DrawRect(0, 0, width, height, white);
        float indent = Margin + 7, room = width - (2 * indent), top = Header;
        Lettering.Title.Draw(canvas, Lettering.Title.Shortened(figure.Title, room), indent, 26);
        Lettering.Caption.Draw(canvas, Lettering.Caption.Shortened(figure.Caption, room), indent, 50);
        foreach (var row in rows)
        {
            foreach (var (column, chart) in row.Index())
            {
                using var restore = new SKAutoCanvasRestore(canvas);
                canvas.Translate(Margin + (column * chartWidth), top);
                chart.Draw(canvas);
            }

            top += HeightOf(row);
        }
    }
}
