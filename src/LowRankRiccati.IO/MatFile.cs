using LowRankRiccati.IO.Hdf5;
using LowRankRiccati.IO.Mat;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO;

/// <summary>The real matrices in a MATLAB file of version 4 to 7.3.</summary>
public sealed class MatFile
{
    private readonly OrderedDictionary<string, Matrix<double>> variables = [];
    private readonly OrderedDictionary<string, string> skipped = [];
    private readonly bool readsPages;

    private MatFile(string path, bool readsPages) => (Path, this.readsPages) = (path, readsPages);

    /// <summary>The matrices by name, in the file's order. The field A of a struct sys is named <c>sys.A</c>.</summary>
    public IReadOnlyDictionary<string, Matrix<double>> Variables => variables;

    /// <summary>The other variables by name, each with what it is: "complex", "a cell array" and so on.</summary>
    public IReadOnlyDictionary<string, string> Skipped => skipped;

    internal string Path { get; }

    /// <summary>The k of each m x n x k array that was read as k matrices side by side.</summary>
    internal Dictionary<string, int> Pages { get; } = [];

    internal IEnumerable<string> AllNames => variables.Keys.Concat(skipped.Keys);

    /// <summary>The matrix of this name.</summary>
    /// <exception cref="MatrixFileException">The variable is missing, or is not a real matrix.</exception>
    public Matrix<double> this[string name] =>
        variables.GetValueOrDefault(name) ?? throw (skipped.TryGetValue(name, out string? what)
            ? new MatrixFileException(Path, $"it is {what}, and a real matrix is needed", $"variable {name}")
            : new MatrixFileException(Path, $"there is no matrix {name} (found: {Names.List(AllNames)})"));

    /// <summary>Reads every real matrix in the file as doubles. Sparse matrices stay sparse.</summary>
    /// <exception cref="MatrixFileException">The file is missing, damaged, or of another format.</exception>
    public static MatFile Read(string path) => Read(path, readsPages: false);

    /// <summary>With arrays of three dimensions too if asked. No solver may take those for matrices.</summary>
    internal static MatFile Read(string path, bool readsPages) => InputFile.Read(path, file =>
    {
        byte[] header = file.Head(MatFormat.HeaderBytes);
        var contents = new MatFile(path, readsPages);
        switch (MatFormat.VersionOf(header))
        {
            case MatVersion.V5:
                Mat5Reader.Read(file, header, contents);
                return contents;
            case MatVersion.V4:
                Mat4Reader.Read(file, header, contents);
                return contents;
            case MatVersion.V73:
                Mat73Reader.Read(file, contents);
                return contents;
            case MatVersion.Hdf5:
                throw Unsupported(path, "HDF5 without a MAT header");
            case MatVersion.Octave:
                throw Unsupported(path, "Octave's own format");
            default:
                throw new MatrixFileException(path, "this is not a MAT file, or its header is damaged");
        }
    });

    /// <summary>Writes matrices as doubles, for MATLAB, Octave and SciPy. Sparse matrices stay sparse.</summary>
    /// <remarks>If a matrix takes 2 GB, too much for version 7, the file is of version 7.3 and uncompressed.</remarks>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="variables">The matrices, under names that MATLAB accepts.</param>
    /// <param name="compress">Whether to compress, which is slow and gains little on dense factors.</param>
    /// <param name="pages">
    /// The variables that hold k matrices side by side, each with its k. They become dense m x n x k arrays.
    /// </param>
    /// <exception cref="MatrixFileException">The file cannot be written; an earlier one is left as it was.</exception>
    public static void Write(
        string path,
        IReadOnlyDictionary<string, Matrix<double>> variables,
        bool compress = false,
        IReadOnlyDictionary<string, int>? pages = null) =>
        WriteWithin(path, variables, compress, pages, Mat5Writer.LargestBytes);

    internal static void WriteWithin(
        string path,
        IReadOnlyDictionary<string, Matrix<double>> variables,
        bool compress,
        IReadOnlyDictionary<string, int>? pages,
        long largestInVersion7)
    {
        Names.CheckWritable(path, variables);
        MatArray[] arrays = [.. variables.Select(named => MatArray.Of(path, named.Key, named.Value, Count(named.Key)))];
        if (arrays.Any(array => array.Bytes > largestInVersion7))
            OutputFiles.Write(path, (path, stream => Mat73Writer.Write(stream, arrays)));
        else
            OutputFiles.Write(path, (path, stream => Mat5Writer.Write(stream, arrays, compress)));

        int? Count(string name) => pages is not null && pages.TryGetValue(name, out int count) ? count : null;
    }

    /// <summary>The shape to read an array as: its own, or that of its pages side by side.</summary>
    internal int[] ShapeFor(string name, ArrayClass kind, int[] shape)
    {
        Pages.Remove(name);
        if (!readsPages || kind <= ArrayClass.Sparse || shape is not [int rows, int columns, > 1 and int pages])
            return shape;
        Pages[name] = pages;
        return [rows, int.CreateSaturating((long)columns * pages)];
    }

    internal void Add(string name, Matrix<double> matrix)
    {
        skipped.Remove(name);
        variables[name] = matrix;
    }

    internal void Skip(string name, string what)
    {
        variables.Remove(name);
        skipped[name] = what;
    }

    private static MatrixFileException Unsupported(string path, string format) =>
        new(path, $"{format} is not supported; load it in MATLAB or Octave, then run save('-v7', 'new.mat')");
}
