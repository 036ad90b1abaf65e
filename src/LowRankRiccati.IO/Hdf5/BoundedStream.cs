using System.Runtime.CompilerServices;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>
/// A read-only view of a file that ends PureHDF's walk where damaged addresses lead in a circle: every step reads, so
/// the stack and the total of bytes can be checked here.
/// </summary>
internal sealed class BoundedStream(Stream file) : Stream
{
    private const int Passes = 256;

    public long BytesRead { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    public override int Read(Span<byte> buffer)
    {
        if (BytesRead > Passes * Length || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new InvalidDataException("The addresses in the file lead in a circle.");
        int count = file.Read(buffer);
        BytesRead += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
