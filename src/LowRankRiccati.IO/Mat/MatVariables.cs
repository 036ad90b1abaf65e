using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Mat;

/// <summary>The rules that the readers of all versions share.</summary>
internal static class MatVariables
{
    public static string NameOf(ReadOnlySpan<byte> bytes) =>
        MatrixFileException.Printable(Encoding.UTF8.GetString(bytes).Split('\0')[0]);

    /// <summary>What a variable is, unless it is a real matrix or a struct that may hold some.</summary>
    public static string? ReasonToSkip(ArrayClass kind, bool complex, int[] shape, int depth = 0) => kind switch
    {
        ArrayClass.Cell => "a cell array",
        ArrayClass.Char => "text",
        ArrayClass.Function => "a function handle",
        ArrayClass.Struct when shape.Any(size => size != 1) => "a struct array",
        ArrayClass.Struct => depth < Limits.Nesting ? null : $"a struct nested more than {Limits.Nesting} deep",
        < ArrayClass.Sparse or > ArrayClass.UInt64 => "an object",
        _ when complex => "complex",
        _ when shape.Skip(2).Any(size => size != 1) => $"an array of {shape.Length} dimensions",
        _ => shape.Max() > Limits.Dimension ? $"past the limit of {Limits.Dimension} rows or columns" : null,
    };

    /// <summary>Builds a sparse matrix from compressed columns, which may have spare room at their end.</summary>
    public static Matrix<double> FromColumns(
        int[] shape, int[] rows, int[] starts, double[] values, Func<string, MatrixFileException> damaged)
    {
        bool ascending = starts.Zip(starts.Skip(1)).All(pair => pair.First <= pair.Second);
        if (starts.Length != shape[1] + 1 || starts[0] != 0 || !ascending)
            throw damaged("bad column starts");
        int count = starts[^1];
        if (rows.Length < count || values.Length < count)
            throw damaged($"fewer than the {count} entries that it states");
        if (count > 0 && (shape[0] == 0 || rows.AsSpan(0, count).ContainsAnyExceptInRange(0, shape[0] - 1)))
            throw damaged("a row index outside the matrix");
        return SparseStorage.FromEntries(shape[0], shape[1], rows, SparseStorage.Expand(starts), values);
    }
}
