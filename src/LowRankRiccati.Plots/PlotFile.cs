using System.Runtime.InteropServices;
using LowRankRiccati.IO;
using LowRankRiccati.Plots.Drawing;

namespace LowRankRiccati.Plots;

/// <summary>The path of a PNG or SVG file, known to be writable and to be no input.</summary>
internal sealed class PlotFile
{
    /// <summary>Checks the path, and leaves nothing on disk.</summary>
    /// <exception cref="MatrixFileException">The path is unfit.</exception>
    public PlotFile(string path, SystemFile inputs)
    {
        if (!path.HasExtension(".png") && !path.HasExtension(".svg"))
            throw new MatrixFileException(path, "the name of a plot must end in .png or .svg");
        inputs.CheckTarget(path, path);
        Path = path;
    }

    public string Path { get; }

    /// <summary>Draws the figure beside the path, and renames it.</summary>
    /// <exception cref="MatrixFileException">The file cannot be written, or this machine cannot draw.</exception>
    public void Save(Figure figure)
    {
        byte[] bytes;
        try
        {
            var page = new Page(figure);
            bytes = Path.HasExtension(".svg") ? page.Svg() : page.Png();
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            string platform = RuntimeInformation.RuntimeIdentifier;
            throw new MatrixFileException(
                Path, $"the graphics library libSkiaSharp cannot be loaded on this machine ({platform})", inner: error);
        }

        OutputFiles.Write(Path, (Path, stream => stream.Write(bytes)));
    }
}
