using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace LowRankRiccati.IO.Text;

/// <summary>The lines of a text file as UTF-8 bytes, whatever its compression, encoding and line ends.</summary>
internal sealed class LineReader : IDisposable
{
    private readonly string path;
    private readonly Stream stream;
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(Limits.LineBytes);
    private readonly long promisedBytes;
    private long bytesRead;
    private int start;
    private int end;
    private bool afterReturn;

    public LineReader(string path, FileStream file)
    {
        this.path = path;
        bool gzipped = file.Head(2) is [0x1F, 0x8B];
        Capacity = file.Length * (gzipped ? Limits.Inflation : 1);

        // GZipStream takes a cut file for a complete one, so compare with the length in the gzip trailer.
        if (gzipped && file.Length > sizeof(uint))
        {
            file.Seek(-sizeof(uint), SeekOrigin.End);
            promisedBytes = BinaryPrimitives.ReadUInt32LittleEndian(file.Head(sizeof(uint)));
        }

        Stream FromStart()
        {
            file.Position = 0;
            return gzipped ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true) : file;
        }

        stream = FromStart();
        var (encoding, unitBytes) = EncodingOf(stream.Head(4));
        if (gzipped)
            stream.Dispose();
        stream = FromStart();
        if (encoding is not null)
            stream = Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
        promisedBytes /= unitBytes;
    }

    /// <summary>An upper bound on the number of characters in the file.</summary>
    public long Capacity { get; }

    /// <summary>The number of the line last read, counted from one.</summary>
    public long Number { get; private set; }

    public MatrixFileException Error(string cause) => new(path, cause, $"line {Math.Max(Number, 1)}");

    /// <summary>The next line without its leading blanks, valid until the next call. Blank lines are passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            int length = buffer.AsSpan(start..end).IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0 && Refill())
                continue;
            line = buffer.AsSpan(start, length < 0 ? end - start : length);
            if (start == end)
                return false;

            bool secondHalfOfCrLf = afterReturn && buffer[start] == '\n';
            afterReturn = length >= 0 && buffer[start + length] == '\r';
            start = length < 0 ? end : start + length + 1;
            if (!secondHalfOfCrLf && ++Number == 1 && line.StartsWith("\uFEFF"u8))
                line = line[3..];
            line = Fields.SkipBlanks(line);
            if (!line.IsEmpty)
                return true;
        }
    }

    public void Dispose() => stream.Dispose();

    // With or without a byte-order mark: the text starts with an ASCII character, so zeros show the encoding.
    private static (Encoding?, int UnitBytes) EncodingOf(byte[] head) => head switch
    {
        [0xFF, 0xFE, 0, 0] or [> 0, 0, 0, 0] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF] or [0, 0, 0, > 0] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] or [> 0, 0, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] or [0, > 0, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (null, 1),
    };

    private bool Refill()
    {
        if (end - start == buffer.Length)
        {
            Number++;
            throw Error($"the line is longer than {Limits.LineBytes} bytes");
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        int count = stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        end += count;
        bytesRead += count;
        if (count == 0 && bytesRead < promisedBytes)
            throw Error("the gzip data is cut short");
        return count > 0;
    }
}
