using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LowRankRiccati.IO.Text;

/// <summary>Parses the Matrix Market format (Boisvert, Pozo and Remington 1996).</summary>
internal static class MarketReader
{
    public static Matrix<double> Read(LineReader lines)
    {
        var header = ReadHeader(lines);
        var matrix = header.IsSparse ? ReadCoordinates(lines, header) : ReadArray(lines, header);
        if (TryReadData(lines, out _))
            throw lines.Error($"there are more entries than the {header.Entries} that the header states");
        return matrix;
    }

    private static Header ReadHeader(LineReader lines)
    {
        lines.TryRead(out var line);
        var banner = new Fields(line.TrimStart("% \t"u8), lines);
        if (!banner.Word().Equals("MatrixMarket", StringComparison.OrdinalIgnoreCase))
            throw lines.Error("expected a banner such as '%%MatrixMarket matrix coordinate real general'");
        Choose(lines, banner.Word(), "matrix");
        bool sparse = Choose(lines, banner.Word(), "coordinate", "array") is "coordinate";
        string field = Choose(
            lines, banner.Word(), "real", "double", "integer", "unsigned-integer", "pattern", "complex");
        string symmetry = Choose(lines, banner.Word(), "general", "symmetric", "skew-symmetric", "hermitian");
        int mirror = symmetry switch { "general" => 0, "skew-symmetric" => -1, _ => 1 };
        if (field is "complex")
            throw lines.Error("the matrix is complex, and only real matrices are supported");
        if (field is "pattern" && !sparse)
            throw lines.Error("a pattern needs the coordinate format");

        if (!TryReadData(lines, out var sizes))
            throw lines.Error("the file ends before the size of the matrix");
        int rows = sizes.Integer("row count", 0, Limits.Dimension);
        int columns = sizes.Integer("column count", 0, Limits.Dimension);
        long entries = sparse ? sizes.Integer("entry count", 0, Limits.Entries)
            : mirror == 0 ? (long)rows * columns
            : (long)rows * (rows + mirror) / 2;
        sizes.End(sparse ? "three sizes" : "the two sizes of an array");

        if (mirror != 0 && rows != columns)
            throw lines.Error($"a {symmetry} matrix must be square, but this one is {rows} x {columns}");
        if (entries * (sparse ? "1 1\n" : "1\n").Length > lines.Capacity)
            throw lines.Error($"the header states {entries} entries, more than a file of this size can hold");
        if ((sparse ? entries * (1 + Math.Abs(mirror)) : (long)rows * columns) > Limits.Entries)
            throw lines.Error($"the matrix has more than the limit of {Limits.Entries} entries");
        return new(sparse, field is "pattern", mirror, rows, columns, (int)entries);
    }

    private static string Choose(LineReader lines, string word, params string[] choices) =>
        Array.Find(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase)) ?? throw lines.Error(
            $"the banner has {Fields.Quote(word)} in place of {string.Join(" or ", choices)}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix<double> ReadCoordinates(LineReader lines, Header header)
    {
        int[] rows = GC.AllocateUninitializedArray<int>(header.Entries);
        int[] columns = GC.AllocateUninitializedArray<int>(header.Entries);
        double[] values = GC.AllocateUninitializedArray<double>(header.Entries);
        bool below = false, above = false;
        for (int k = 0; k < values.Length; k++)
        {
            var entry = ReadEntry(lines, header, k);
            int i = rows[k] = entry.Integer("row index", 1, header.Rows) - 1;
            int j = columns[k] = entry.Integer("column index", 1, header.Columns) - 1;
            values[k] = header.IsPattern ? 1 : entry.Real();
            entry.End(header.IsPattern ? "two indices" : "two indices and a value");

            // Mirroring a matrix that is stored in full would double it.
            (below, above) = (below | i > j, above | i < j);
            if (header.Mirror != 0 && below && above)
                throw lines.Error("both triangles have entries, so the banner must say 'general' or one must go");
            if (header.Mirror < 0 && i == j && values[k] != 0)
                throw lines.Error("a skew-symmetric matrix cannot have an entry on its diagonal");
        }

        return SparseStorage.FromEntries(header.Rows, header.Columns, rows, columns, values, header.Mirror);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DenseMatrix ReadArray(LineReader lines, Header header)
    {
        var values = new double[header.Rows * header.Columns];
        for (int j = 0, k = 0; k < header.Entries; j++)
        {
            for (int i = header.Mirror switch { 0 => 0, > 0 => j, < 0 => j + 1 }; i < header.Rows; i++)
            {
                var entry = ReadEntry(lines, header, k++);
                double value = values[i + (j * header.Rows)] = entry.Real();
                entry.End("one value (an array is listed column by column)");
                if (header.Mirror != 0)
                    values[j + (i * header.Rows)] = header.Mirror * value;
            }
        }

        return new(header.Rows, header.Columns, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fields ReadEntry(LineReader lines, Header header, int index) =>
        TryReadData(lines, out var entry) ? entry : throw CutShort(lines, header, index);

    private static MatrixFileException CutShort(LineReader lines, Header header, int found) =>
        lines.Error($"the file ends after {found} of the {header.Entries} entries that the header states");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadData(LineReader lines, out Fields fields)
    {
        ReadOnlySpan<byte> line;
        while (lines.TryRead(out line) && line[0] == '%')
            continue;
        fields = new(line, lines);
        return !line.IsEmpty;
    }

    // Mirror is the factor from a stored entry to its transposed twin: 0, 1 (symmetric) or -1 (skew).
    private sealed record Header(bool IsSparse, bool IsPattern, int Mirror, int Rows, int Columns, int Entries);
}
