using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Mat;

/// <summary>Writes MAT files of version 6, or 7 when compressed, in this machine's byte order.</summary>
internal static class Mat5Writer
{
    public static void Write(
        string path,
        Stream file,
        IEnumerable<KeyValuePair<string, Matrix<double>>> variables,
        bool compress,
        IReadOnlyDictionary<string, int>? pages)
    {
        file.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by LowRankRiccati".PadRight(116)));
        file.Write(MemoryMarshal.AsBytes<ushort>([0, 0, 0, 0, 0x0100, ('M' << 8) | 'I']));
        foreach (var (name, matrix) in variables)
        {
            int[] shape = [matrix.RowCount, matrix.ColumnCount];
            if (pages is not null && pages.TryGetValue(name, out int count))
            {
                shape = count > 0 && matrix.ColumnCount % count == 0
                    ? [matrix.RowCount, matrix.ColumnCount / count, count]
                    : throw new MatrixFileException(
                        path, $"its {matrix.ColumnCount} columns do not make {count} pages", $"variable {name}");
            }

            var elements = ElementsOf(name, matrix, shape);
            long size = elements.Sum(element => MatFormat.TagBytes + element.Size + element.Padding);
            if (size > int.MaxValue)
            {
                throw new MatrixFileException(
                    path, "it exceeds the 2 GB that MAT v7 allows; save to a folder instead", $"variable {name}");
            }

            if (compress)
                WriteCompressed(file, stream => WriteArray(stream, elements, size));
            else
                WriteArray(file, elements, size);
        }
    }

    private static Element[] ElementsOf(string name, Matrix<double> matrix, int[] shape)
    {
        Element[] Heading(ArrayClass kind, int capacity) =>
        [
            Element.Of<int>(ElementType.UInt32, [(int)kind, capacity]),
            Element.Of(ElementType.Int32, shape),
            Element.Of(ElementType.Int8, Encoding.ASCII.GetBytes(name)),
        ];

        if (shape.Length > 2 || matrix.CompressedRows() is not { } byRows)
        {
            double[] values = matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray();
            return [.. Heading(ArrayClass.Double, 0), Element.Of(ElementType.Double, values)];
        }

        // The compressed rows of the transpose are the compressed columns that the format wants.
        int[] rows = SparseStorage.Expand(byRows.RowPointers), columns = byRows.ColumnIndices;
        var transpose = SparseStorage.FromEntries(matrix.ColumnCount, matrix.RowCount, columns, rows, byRows.Values)
            .CompressedRows()!;
        return
        [
            .. Heading(ArrayClass.Sparse, Math.Max(transpose.ValueCount, 1)),
            Element.Of(ElementType.Int32, transpose.ColumnIndices),
            Element.Of(ElementType.Int32, transpose.RowPointers),
            Element.Of(ElementType.Double, transpose.Values),
        ];
    }

    private static void WriteArray(Stream stream, Element[] elements, long size)
    {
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
