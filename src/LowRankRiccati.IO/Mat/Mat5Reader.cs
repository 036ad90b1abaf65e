using System.IO.Compression;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LowRankRiccati.IO.Mat;

/// <summary>Reads one variable of a MAT file of version 5 to 7, with the fields inside it if it is a struct.</summary>
internal sealed class Mat5Reader(ElementReader elements, MatFile contents)
{
    private const int ComplexFlag = 0x800;
    private const int LogicalFlag = 0x200;

    /// <summary>Adds the variables that follow the header to <paramref name="contents"/>.</summary>
    public static void Read(FileStream file, ReadOnlySpan<byte> header, MatFile contents)
    {
        bool swapBytes = header.EndsWith("IM"u8) != BitConverter.IsLittleEndian;
        for (long start = MatFormat.HeaderBytes, length = file.Length; start < length;)
        {
            file.Position = start;
            var elements = new ElementReader(contents.Path, file, swapBytes);
            var tag = elements.ReadTag(length - start);
            start += tag.End;
            if (tag.Type == ElementType.Compressed)
            {
                using var inflated = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
                elements = new(contents.Path, inflated, swapBytes);
                new Mat5Reader(elements, contents).ReadArray(elements.ReadTag(tag.Size * Limits.Inflation));

                // The checksum is compared only at the end of the stream.
                inflated.CopyTo(Stream.Null);
            }
            else if (tag.End > MatFormat.TagBytes || tag.Type != 0)
            {
                new Mat5Reader(elements, contents).ReadArray(tag);
                start += -tag.End & 7;
            }
        }
    }

    private void ReadArray(Tag tag, string? field = null, int depth = 0)
    {
        elements.Variable = field;
        if (tag.Type != ElementType.Matrix)
            throw elements.Damaged($"an element of type {(int)tag.Type} stands where a variable should");
        if (tag.Size == 0)
        {
            if (field is not null)
                contents.Add(field, new DenseMatrix(0, 0));
            return;
        }

        if (elements.ReadIntegers(tag.End) is not [int flags, _])
            throw elements.Damaged("bad array flags");
        var kind = (ArrayClass)(flags & 0xFF);
        int[] shape = kind == ArrayClass.Opaque ? [1, 1] : elements.ReadIntegers(tag.End);
        byte[] ownName = elements.ReadBytes(tag.End);
        if (ownName.Length > Limits.NameBytes || shape.Length < 2 || shape.Min() < 0)
            throw elements.Damaged("bad name or dimensions");

        // MATLAB keeps the workspaces of function handles in a variable without a name.
        string name = elements.Variable = field ?? MatVariables.NameOf(ownName);
        if (name is "")
            return;

        shape = contents.ShapeFor(name, kind, shape);
        if (MatVariables.ReasonToSkip(kind, (flags & ComplexFlag) != 0, shape, depth) is { } reason)
            contents.Skip(name, reason);
        else if (kind == ArrayClass.Struct)
            ReadFields(name, tag.End, depth);
        else
            contents.Add(name, ReadMatrix(kind, (flags & LogicalFlag) != 0, shape[0], shape[1], tag.End));
    }

    private void ReadFields(string name, long end, int depth)
    {
        int[] width = elements.ReadIntegers(end);
        byte[] names = elements.ReadBytes(end);
        if (names.Length > 0 && width is not [> 0 and <= Limits.NameBytes])
            throw elements.Damaged("bad field names");
        foreach (byte[] field in names.Chunk(names.Length > 0 ? width[0] : 1))
        {
            var tag = elements.ReadTag(end);
            ReadArray(tag, $"{name}.{MatVariables.NameOf(field)}", depth + 1);
            elements.SkipTo(tag.End);
        }
    }

    private Matrix<double> ReadMatrix(ArrayClass kind, bool logical, int rows, int columns, long end)
    {
        // Octave gives a logical sparse matrix a dense class; it shows by the elements that follow the first.
        var first = elements.ReadTag(end);
        if (kind == ArrayClass.Sparse || (logical && first.End + MatFormat.TagBytes < end))
            return ReadSparse(rows, columns, elements.ReadNumbers<int>(first), logical, end);

        double[] values = elements.ReadNumbers<double>(first);
        return values.Length == (long)rows * columns
            ? new DenseMatrix(rows, columns, values)
            : throw elements.Damaged($"{values.Length} values for a {rows} x {columns} matrix");
    }

    private Matrix<double> ReadSparse(int rowCount, int columnCount, int[] rows, bool logical, long end)
    {
        int[] starts = elements.ReadIntegers(end);

        // MATLAB labels the values of a logical sparse matrix as doubles, but stores one byte for each.
        var tag = elements.ReadTag(end);
        if (logical && tag.Type == ElementType.Double && tag.Size <= rows.Length)
            tag = tag with { Type = ElementType.UInt8 };
        double[] values = elements.ReadNumbers<double>(tag);
        return MatVariables.FromColumns([rowCount, columnCount], rows, starts, values, elements.Damaged);
    }
}
