namespace LowRankRiccati.IO;

/// <summary>
/// A file cannot be read or written, or lacks what was asked for. The message is one sentence that names the file,
/// the line or variable, and the cause.
/// </summary>
public sealed class MatrixFileException : Exception
{
    internal MatrixFileException(string path, string cause, string? place = null, Exception? inner = null)
        : base(Printable($"{(path is "" ? "\"\"" : path)}{(place is null ? "" : ", ")}{place}: {cause}."), inner) =>
        Path = path;

    /// <summary>The file, folder or prefix, as the caller gave it.</summary>
    public string Path { get; }

    /// <summary>Text from a file, without the control characters that a terminal would act on.</summary>
    internal static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
