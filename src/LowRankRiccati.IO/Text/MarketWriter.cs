using System.Buffers.Text;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Text;

/// <summary>Prints the Matrix Market format, each value with enough digits to give it back exactly.</summary>
internal static class MarketWriter
{
    private const int LinesPerBlock = 1 << 15;
    private const int LongestLine = 48;

    // MATLAB and Octave do not scan "Infinity".
    private static readonly NumberFormatInfo Numbers =
        NumberFormatInfo.ReadOnly(new() { PositiveInfinitySymbol = "Inf", NegativeInfinitySymbol = "-Inf" });

    public static void Write(Stream file, Matrix<double> matrix, bool gzip = false)
    {
        using var stream = gzip ? new GZipStream(file, CompressionLevel.Fastest) : file;
        string size = $"{matrix.RowCount} {matrix.ColumnCount}";
        if (matrix.CompressedRows() is { } sparse)
        {
            int[] rows = SparseStorage.Expand(sparse.RowPointers);
            WriteLines(stream, $"coordinate real general\n{size} {rows.Length}", rows.Length, (k, line) =>
            {
                int length = Print(rows[k] + 1, line);
                length += Print(sparse.ColumnIndices[k] + 1, line[length..]);
                return length + Print(sparse.Values[k], line[length..]);
            });
        }
        else
        {
            double[] values = matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray();
            WriteLines(stream, $"array real general\n{size}", values.Length, (k, line) => Print(values[k], line));
        }
    }

    // Finding the shortest digits costs far more than writing them, so blocks of lines are printed in parallel.
    private static void WriteLines(Stream stream, string header, int count, Func<int, Span<byte>, int> print)
    {
        stream.Write(Encoding.ASCII.GetBytes($"%%MatrixMarket matrix {header}\n"));
        var blocks = new byte[Math.Min(Environment.ProcessorCount, (count / LinesPerBlock) + 1)][];
        var lengths = new int[blocks.Length];
        for (long done = 0; done < count; done += (long)blocks.Length * LinesPerBlock)
        {
            Parallel.For(0, blocks.Length, b =>
            {
                Span<byte> text = blocks[b] ??= new byte[Math.Min(count, LinesPerBlock) * LongestLine];
                long first = done + ((long)b * LinesPerBlock), last = Math.Min(first + LinesPerBlock, count);
                int length = 0;
                for (long k = first; k < last; k++)
                    length += print((int)k, text[length..]);
                lengths[b] = length;
            });
            for (int b = 0; b < blocks.Length; b++)
                stream.Write(blocks[b], 0, lengths[b]);
        }
    }

    private static int Print(int index, Span<byte> text)
    {
        Utf8Formatter.TryFormat(index, text, out int length);
        text[length] = (byte)' ';
        return length + 1;
    }

    private static int Print(double value, Span<byte> text)
    {
        // .NET's shortest form of some powers of two, such as 2^-25, reads back as the next smaller number.
        var format = double.IsPow2(Math.Abs(value)) ? "G17" : ReadOnlySpan<char>.Empty;
        value.TryFormat(text, out int length, format, Numbers);
        text[length] = (byte)'\n';
        return length + 1;
    }
}
