using MathNet.Numerics.LinearAlgebra.Double;

namespace LowRankRiccati.IO.Mat;

/// <summary>Reads MAT files of version 4, where each variable is five integers, a name, and its columns.</summary>
internal static class Mat4Reader
{
    private const int HeadingBytes = 20;

    private static readonly (ElementType Type, int Bytes)[] Storages =
    [
        (ElementType.Double, 8), (ElementType.Single, 4), (ElementType.Int32, 4),
        (ElementType.Int16, 2), (ElementType.UInt16, 2), (ElementType.UInt8, 1),
    ];

    private static readonly ArrayClass[] Kinds = [ArrayClass.Double, ArrayClass.Char, ArrayClass.Sparse];

    public static void Read(FileStream file, ReadOnlySpan<byte> header, MatFile contents)
    {
        // The type code is below 65536, and zero only in little-endian files.
        bool bigEndian = header[2..4] is not [0, 0];
        for (long start = 0, length = file.Length; start < length;)
        {
            file.Position = start;
            var elements = new ElementReader(contents.Path, file, bigEndian == BitConverter.IsLittleEndian);
            start += ReadVariable(elements, bigEndian, length - start, contents);
        }
    }

    // Returns the number of bytes that the variable takes.
    private static long ReadVariable(ElementReader elements, bool bigEndian, long limit, MatFile contents)
    {
        int[] heading = elements.ReadNumbers<int>(elements.Claim(ElementType.Int32, HeadingBytes, limit));
        if (heading is not [int code, >= 0, >= 0, 0 or 1, > 0 and <= Limits.NameBytes])
            throw elements.Damaged("bad name or dimensions");

        // The decimal digits of the code are the byte order, a zero, the storage and the kind.
        code -= bigEndian ? 1000 : 0;
        if (code < 0 || code / 10 >= Storages.Length || code % 10 >= Kinds.Length)
            throw elements.Damaged($"{heading[0]} is not a type code");
        var (storage, kind, shape, complex) = (Storages[code / 10], Kinds[code % 10], heading[1..3], heading[3] == 1);

        byte[] spelling = elements.ReadNumbers<byte>(elements.Claim(ElementType.UInt8, heading[4], limit));
        string name = elements.Variable = MatVariables.NameOf(spelling);
        long size = long.CreateSaturating((Int128)shape[0] * shape[1] * storage.Bytes * (complex ? 2 : 1));
        var data = elements.Claim(storage.Type, size, limit);
        if (kind == ArrayClass.Sparse && !complex && shape is not [_, 4])
            ReadSparse(name, shape, elements, data, contents);
        else if (MatVariables.ReasonToSkip(kind, complex || kind == ArrayClass.Sparse, shape) is { } reason)
            contents.Skip(name, reason);
        else
            contents.Add(name, new DenseMatrix(shape[0], shape[1], elements.ReadNumbers<double>(data)));
        return data.End;
    }

    // A sparse matrix is a table of row, column and value (and imaginary part), whose last line holds the size.
    private static void ReadSparse(string name, int[] tableShape, ElementReader elements, Tag data, MatFile contents)
    {
        if (tableShape is not [> 0 and int lines, 3])
            throw elements.Damaged("a sparse matrix without its three columns");
        double[] table = elements.ReadNumbers<double>(data);
        double[] size = [table[lines - 1], table[(2 * lines) - 1]];
        if (!size.All(count => double.IsInteger(count) && count >= 0))
            throw elements.Damaged("bad dimensions");

        int[] shape = Array.ConvertAll(size, int.CreateSaturating);
        if (MatVariables.ReasonToSkip(ArrayClass.Sparse, complex: false, shape) is { } reason)
            contents.Skip(name, reason);
        else
            contents.Add(name, SparseStorage.FromEntries(shape[0], shape[1], Indices(0), Indices(1), Column(2)));

        double[] Column(int j) => table.AsSpan(j * lines, lines - 1).ToArray();

        int[] Indices(int j) => Array.ConvertAll(Column(j), index =>
            double.IsInteger(index) && index >= 1 && index <= size[j]
                ? (int)index - 1
                : throw elements.Damaged("an index outside the matrix"));
    }
}
