using LowRankRiccati.IO.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO;

/// <summary>
/// The matrices of a system E x' = A x + B u, y = C x, and any that lie beside them, by name. Asking for one that is
/// missing, damaged or not a real matrix throws a <see cref="MatrixFileException"/> that says so.
/// </summary>
public sealed class SystemFile
{
    private readonly string? path;
    private readonly MatrixSource[] sources;

    private SystemFile(string? path, MatrixSource[] sources) => (this.path, this.sources) = (path, sources);

    /// <summary>A system without matrices, to be filled by <see cref="With"/>.</summary>
    public static SystemFile Empty { get; } = new(null, []);

    /// <summary>The state matrix.</summary>
    public Matrix<double> A => this["A"];

    /// <summary>The input matrix.</summary>
    public Matrix<double> B => this["B"];

    /// <summary>The output matrix.</summary>
    public Matrix<double> C => this["C"];

    /// <summary>The mass matrix, or null, meaning the identity, where there is none or it is 0 x 0.</summary>
    public Matrix<double>? E => Find("E") is { } e && e.RowCount + e.ColumnCount > 0 ? e : null;

    /// <summary>The names of the matrices, as the files spell them.</summary>
    public IReadOnlyList<string> MatrixNames =>
        [.. sources.Where(s => s.Skipped is null).Select(s => s.Name).Distinct()];

    /// <summary>The variables that are not real matrices, as in <see cref="MatFile.Skipped"/>.</summary>
    public IReadOnlyDictionary<string, string> Skipped =>
        sources.Where(s => s.Skipped is not null).ToDictionary(s => s.Name, s => s.Skipped!);

    /// <summary>The matrix of this name, which must be present.</summary>
    public Matrix<double> this[string name] => Find(name) ?? throw new MatrixFileException(
        path ?? "The system", $"the matrix {name} is missing (found: {Names.List(sources.Select(s => s.Name))})");

    /// <summary>Opens a system.</summary>
    /// <param name="path">
    /// A MAT file; a struct in one, as <c>FILE:sys</c>; a folder of <c>A.mtx</c>, <c>B.mtx</c> and so on; or a prefix,
    /// such as <c>rail</c> for <c>rail.A</c>, <c>rail_A.mtx</c> or <c>rail.A.gz</c>. A single matrix is taken for A.
    /// </param>
    public static SystemFile Load(string path) => new(path, MatrixSource.InSystem(path));

    /// <summary>Reads one matrix, given as <c>FILE</c> or <c>FILE:VARIABLE</c>, from either format.</summary>
    public static Matrix<double> ReadMatrix(string place) => MatrixSource.At(place, "").Matrix.Value;

    /// <summary>Saves to a MAT file if the path ends in <c>.mat</c>, or else to a folder of <c>NAME.mtx</c>.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="matrices">The matrices by name.</param>
    /// <param name="pages">As in <see cref="MatFile.Write"/>. In an .mtx file the pages stay side by side.</param>
    /// <exception cref="MatrixFileException">The output cannot be written; no partial file is left.</exception>
    public static void Save(
        string path,
        IReadOnlyDictionary<string, Matrix<double>> matrices,
        IReadOnlyDictionary<string, int>? pages = null)
    {
        if (IsMatOutput(path))
        {
            MatFile.Write(path, matrices, pages: pages);
            return;
        }

        Names.CheckWritable(path, matrices);
        OutputFiles.Write(path, [.. matrices.Select(named =>
            (Target(path, named.Key), (Action<Stream>)(stream => MarketWriter.Write(stream, named.Value))))]);
    }

    /// <summary>Copies every real matrix of a file, struct, folder or prefix into another format.</summary>
    /// <param name="source">As for <see cref="Load"/>. In a whole file, <c>sys.A</c> becomes <c>sys_A</c>.</param>
    /// <param name="target">As for <see cref="Save"/>, or an <c>.mtx</c> or <c>.mtx.gz</c> file for one matrix.</param>
    /// <returns>The matrices under the names written, and the variables that were skipped.</returns>
    /// <exception cref="MatrixFileException">There is nothing to copy, or the target is unfit or an input.</exception>
    public static SystemFile Convert(string source, string target)
    {
        var found = MatrixSource.Everything(source);
        var system = new SystemFile(
            source, [.. found.Select(s => s.Skipped is null ? s with { Name = s.Name.Replace('.', '_') } : s)]);
        var names = system.MatrixNames;
        if (names is [])
        {
            string others = Names.List(found.Select(s => $"{s.Variable} is {s.Skipped}"));
            throw new MatrixFileException(source, $"there is no real matrix (found: {others})");
        }

        if (!IsMarketOutput(target))
        {
            system.CheckOutput(target, names);
            var matrices = names.ToDictionary(name => name, name => system[name]);
            var paged = system.sources.Where(s => s is { Skipped: null, Pages: not null });
            Save(target, matrices, paged.ToDictionary(s => s.Name, s => s.Pages!.Value));
            return system;
        }

        if (names is not [string only])
        {
            throw new MatrixFileException(
                target, $"an .mtx file holds one matrix, so choose one of {Names.List(names)}, or name a folder");
        }

        system.CheckTarget(target, target);
        MatrixMarket.Write(target, system[only]);
        return system;
    }

    /// <summary>The matrix of this name, or null. The names A to E also find a to e.</summary>
    public Matrix<double>? Find(string name) => Locate(name)?.Matrix.Value;

    /// <summary>Where the matrix of this name lies, as <c>FILE[:VARIABLE]</c>; null if it is missing.</summary>
    public string? SourceOf(string name) => Locate(name)?.Place;

    /// <summary>This system with one matrix added or replaced, from <c>FILE</c> or <c>FILE:VARIABLE</c>.</summary>
    public SystemFile With(string name, string place)
    {
        var source = MatrixSource.At(place, name);
        _ = source.Matrix.Value;
        return new(path, [.. sources.Where(s => !Names.Spellings(name).Contains(s.Name)), source]);
    }

    /// <summary>
    /// Checks, before a long solve, that <see cref="Save"/> can write matrices of these names, and that it would
    /// replace none of this system's files. Nothing is left on disk.
    /// </summary>
    /// <exception cref="MatrixFileException">The output cannot be written, or is an input.</exception>
    public void CheckOutput(string path, params IEnumerable<string> names)
    {
        foreach (string target in names.DefaultIfEmpty("Z").Select(name => Target(path, name)).Distinct())
            CheckTarget(path, target);
    }

    private static bool IsMarketOutput(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.WithoutExtension(".gz").HasExtension(".mtx") && !Directory.Exists(path);
    }

    private static bool IsMatOutput(string path) => IsMarketOutput(path)
        ? throw new MatrixFileException(path, "an .mtx file holds one matrix, so name a .mat file or a folder")
        : path.HasExtension(".mat");

    private static string Target(string path, string name) => IsMatOutput(path) ? path : Path.Join(path, name + ".mtx");

    internal void CheckTarget(string output, string target)
    {
        OutputFiles.Probe(output, target);
        if (sources.Select(s => s.File).Distinct().Any(input => OutputFiles.WouldReplace(target, input)))
            throw new MatrixFileException(target, "this file is an input, so choose another output path");
    }

    private MatrixSource? Locate(string name) =>
        Names.Spellings(name).Select(spelling => Array.FindAll(sources, s => s.Name == spelling))
            .FirstOrDefault(found => found is not []) switch
        {
            null => null,
            [var only] => only,
            var several => throw new MatrixFileException(
                path!, $"both {several[0].Place} and {several[1].Place} could be {name}, so remove one"),
        };
}
