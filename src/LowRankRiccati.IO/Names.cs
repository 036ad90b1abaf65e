using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO;

/// <summary>Rules for the names of variables and files.</summary>
internal static class Names
{
    private const int LongestName = 63;
    private const int LongestList = 12;

    public static bool HasExtension(this string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    public static string WithoutExtension(this string path, string extension) =>
        path.HasExtension(extension) ? path[..^extension.Length] : path;

    /// <summary>Whether MATLAB accepts the name for a variable.</summary>
    public static bool IsIdentifier(string name) =>
        name.Length is > 0 and <= LongestName && char.IsAsciiLetter(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    /// <summary>
    /// The names that may stand for a matrix, best first. Only A to E may be in lower case, since q, r, m and the like
    /// are common names for sizes.
    /// </summary>
    public static string[] Spellings(string name) =>
        name is [>= 'A' and <= 'E'] ? [name, name.ToLowerInvariant()] : [name];

    public static void CheckWritable(string path, IReadOnlyDictionary<string, Matrix<double>> matrices)
    {
        ArgumentNullException.ThrowIfNull(matrices);
        foreach (var (name, matrix) in matrices)
        {
            ArgumentNullException.ThrowIfNull(matrix, name);
            if (!IsIdentifier(name))
            {
                throw new MatrixFileException(
                    path, $"'{name}' is not a letter followed by up to {LongestName - 1} letters, digits or '_'");
            }
        }
    }

    /// <summary>The first few names, for a message.</summary>
    public static string List(IEnumerable<string> names) => names.Take(LongestList + 1).ToArray() switch
    {
        [] => "nothing",
        { Length: > LongestList } many => string.Join(", ", many[..^1]) + " and more",
        var few => string.Join(", ", few),
    };
}
