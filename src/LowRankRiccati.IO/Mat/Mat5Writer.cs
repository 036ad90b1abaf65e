using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace LowRankRiccati.IO.Mat;

/// <summary>Writes MAT files of version 6, or 7 when compressed, in this machine's byte order.</summary>
internal static class Mat5Writer
{
    /// <summary>A variable must stay under 2 GB with its name and tags, and also if compression enlarges it.</summary>
    public const long LargestBytes = int.MaxValue - (1 << 22);

    public static void Write(Stream file, MatArray[] arrays, bool compress)
    {
        MatFormat.WriteHeader(file, "5.0", 0x0100);
        foreach (var elements in arrays.Select(ElementsOf))
        {
            if (compress)
                WriteCompressed(file, stream => WriteArray(stream, elements));
            else
                WriteArray(file, elements);
        }
    }

    private static Element[] ElementsOf(MatArray array)
    {
        Element[] Heading(ArrayClass kind, int capacity) =>
        [
            Element.Of<int>(ElementType.UInt32, [(int)kind, capacity]),
            Element.Of(ElementType.Int32, array.Shape),
            Element.Of(ElementType.Int8, Encoding.ASCII.GetBytes(array.Name)),
        ];

        var values = Element.Of(ElementType.Double, array.Values);
        if (array.Sparse is not var (rows, starts))
            return [.. Heading(ArrayClass.Double, 0), values];
        return
        [
            .. Heading(ArrayClass.Sparse, Math.Max(rows.Length, 1)),
            Element.Of(ElementType.Int32, rows),
            Element.Of(ElementType.Int32, starts),
            values,
        ];
    }

    private static void WriteArray(Stream stream, Element[] elements)
    {
        long size = elements.Sum(element => MatFormat.TagBytes + element.Size + element.Padding);
        WriteTag(stream, ElementType.Matrix, size);
        foreach (var element in elements)
        {
            WriteTag(stream, element.Type, element.Size);
            element.WriteData(stream);
            stream.Write(new byte[element.Padding]);
        }
    }

    private static void WriteCompressed(Stream file, Action<Stream> write)
    {
        // The tag holds the compressed size, so it is filled in afterwards.
        long start = file.Seek(MatFormat.TagBytes, SeekOrigin.Current);
        using (var deflated = new ZLibStream(file, CompressionLevel.Optimal, leaveOpen: true))
            write(deflated);
        long end = file.Position;
        file.Position = start - MatFormat.TagBytes;
        WriteTag(file, ElementType.Compressed, end - start);
        file.Position = end;
    }

    private static void WriteTag(Stream stream, ElementType type, long size) =>
        stream.Write(MemoryMarshal.AsBytes<uint>([(uint)type, (uint)size]));

    private sealed record Element(ElementType Type, long Size, Action<Stream> WriteData)
    {
        public long Padding => -Size & 7;

        public static Element Of<T>(ElementType type, T[] data)
            where T : unmanaged =>
            new(type, data.LongLength * Marshal.SizeOf<T>(), stream => stream.Write(MemoryMarshal.AsBytes<T>(data)));
    }
}
