namespace LowRankRiccati.IO;

/// <summary>The one place where files are opened for reading and system errors become typed ones.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!File.Exists(path))
            throw new MatrixFileException(path, Directory.Exists(path) ? "this is a folder" : "there is no such file");

        return Guard(path, () =>
        {
            using var file = File.OpenRead(path);
            if (!file.CanSeek)
                throw new MatrixFileException(path, "this is a pipe or a device; save its data to a file first");
            return file.Length > 0 ? read(file) : throw new MatrixFileException(path, "the file is empty");
        });
    }

    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (Cause(error) is { } cause)
        {
            throw new MatrixFileException(path, cause, inner: error);
        }
    }

    /// <summary>The first bytes of a stream, or all of a shorter one.</summary>
    public static byte[] Head(this Stream stream, int length)
    {
        var head = new byte[length];
        return head[..stream.ReadAtLeast(head, length, throwOnEndOfStream: false)];
    }

    private static string? Cause(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission to read it is denied",
        InvalidDataException => "the compressed data is damaged",
        OutOfMemoryException => "its contents do not fit in memory",
        IOException => $"it cannot be read ({error.Message.TrimEnd('.')})",
        _ => null,
    };
}
