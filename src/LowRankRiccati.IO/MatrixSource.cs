using LowRankRiccati.IO.Mat;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO;

/// <summary>A matrix under its name, and where it lies. It is read on first use, so it spoils no other.</summary>
/// <remarks><c>Skipped</c> says what a variable is, if it is known not to be a real matrix.</remarks>
internal sealed record MatrixSource(
    string Name, string File, string? Variable, Lazy<Matrix<double>> Matrix, string? Skipped = null)
{
    /// <summary>The place as a user would type it.</summary>
    public string Place => Variable is null ? File : $"{File}:{Variable}";

    /// <summary>The number of matrices side by side, if they came from an array of three dimensions.</summary>
    public int? Pages { get; init; }

    /// <summary>The matrices of a file, a struct in a MAT file, a folder or a prefix.</summary>
    public static MatrixSource[] InSystem(string system)
    {
        var (path, variable) = Split(system);
        if (System.IO.File.Exists(path))
            return variable is null && !IsMat(path) ? [InFile("A", path)] : InStruct(ReadMat(path), variable);
        if (Directory.Exists(path))
            return InFolder(path, "");

        string folder = Path.GetDirectoryName(path) ?? "", prefix = Path.GetFileName(path);
        return prefix is not "" && InFolder(folder, prefix) is [_, ..] found
            ? found
            : throw new MatrixFileException(system, "there is no such file, folder or prefix of matrix files");
    }

    /// <summary>
    /// As <see cref="InSystem"/>, but a MAT file gives all its variables, those with pages too, and a single matrix
    /// keeps its own name.
    /// </summary>
    public static MatrixSource[] Everything(string place)
    {
        var (path, variable) = Split(place);
        var file = System.IO.File.Exists(path) && IsMat(path) ? MatFile.Read(path, readsPages: true) : null;
        if (file is not null && variable is null)
            return [.. file.AllNames.Select(each => OfVariable(each, file, each))];

        var sources = file is null ? InSystem(place) : InStruct(file, variable);
        if (sources is not [var only] || only.Place != place)
            return sources;
        string stem = Path.GetFileName(place).WithoutExtension(".gz").WithoutExtension(".mtx");
        string name = (only.Variable ?? stem).Split('.')[^1];
        return [Names.IsIdentifier(name) ? only with { Name = name } : only];
    }

    /// <summary>The matrix at <c>FILE[:VARIABLE]</c>; the variable defaults to the only one, or the name.</summary>
    public static MatrixSource At(string place, string name)
    {
        var (path, variable) = Split(place);
        if (variable is null && !IsMat(path))
            return new(name, path, null, new(() => MatrixMarket.Read(path)));

        var file = ReadMat(path);
        string[] all = [.. file.AllNames];
        variable ??= all is [string only] ? only : Names.Spellings(name).FirstOrDefault(all.Contains)
            ?? throw new MatrixFileException(path, $"name a variable as {path}:NAME (found: {Names.List(all)})");
        return OfVariable(name, file, variable);
    }

    // A colon may belong to the path, as in C:\data, so it separates only where the whole names nothing.
    private static (string Path, string? Variable) Split(string place)
    {
        ArgumentNullException.ThrowIfNull(place);
        int colon = place.LastIndexOf(':');
        bool separates = colon > 0 && !Path.Exists(place) && System.IO.File.Exists(place[..colon]);
        return separates ? (place[..colon], place[(colon + 1)..]) : (place, null);
    }

    private static bool IsMat(string path) => InputFile.Read(path, file =>
    {
        byte[] header = file.Head(MatFormat.HeaderBytes);
        return MatFormat.VersionOf(header) != MatVersion.None || (path.HasExtension(".mat") && header[0] != '%');
    });

    private static MatFile ReadMat(string path) =>
        IsMat(path) ? MatFile.Read(path) : throw new MatrixFileException(path, "only a MAT file has named variables");

    private static MatrixSource InFile(string name, string path) =>
        new(name, path, null, new(() => At(path, name).Matrix.Value));

    private static MatrixSource OfVariable(string name, MatFile file, string variable) =>
        new(name, file.Path, variable, new(() => file[variable]), file.Skipped.GetValueOrDefault(variable))
        {
            Pages = file.Pages.TryGetValue(variable, out int count) ? count : null,
        };

    private static MatrixSource[] InStruct(MatFile file, string? name)
    {
        string[] all = [.. file.AllNames];
        if (name is not null && all.Contains(name))
            return [OfVariable("A", file, name)];

        // Unless the caller names a struct, the system is where A is: at the top, or else in a single struct.
        string[] homes = [.. all.Where(v => v is [.., '.', 'A' or 'a'] or "A" or "a").Select(v => v[..^1]).Distinct()];
        string home = name is not null ? name + "." : homes switch
        {
            _ when homes is [] || homes.Contains("") => "",
            [string only] => only,
            _ => throw new MatrixFileException(
                file.Path, $"several structs hold a system, so name one, as in {file.Path}:{homes[0][..^1]}"),
        };
        string[] found = Array.FindAll(all, variable => variable.StartsWith(home, StringComparison.Ordinal));
        return name is null || found is not []
            ? [.. found.Select(variable => OfVariable(variable[home.Length..], file, variable))]
            : throw new MatrixFileException(file.Path, $"there is no variable {name} (found: {Names.List(all)})");
    }

    private static MatrixSource[] InFolder(string folder, string prefix)
    {
        string listed = folder is "" ? "." : folder;
        string[] paths = Directory.Exists(listed) ? InputFile.Guard(listed, () => Directory.GetFiles(listed)) : [];
        var sources =
            from path in paths.Order(StringComparer.Ordinal)
            let file = Path.GetFileName(path)
            let name = NameInFile(file, prefix)
            where name is not null
            select InFile(name, Path.Join(folder, file));
        return [.. sources];
    }

    // After the prefix and a separator comes any name with the extension .mtx, or a single letter with .mat or none.
    private static string? NameInFile(string file, string prefix)
    {
        if (!file.StartsWith(prefix, StringComparison.Ordinal))
            return null;
        string rest = file[prefix.Length..].WithoutExtension(".gz");
        if (prefix is not ("" or [.., '.' or '_' or '-']))
            rest = rest is ['.' or '_' or '-', ..] ? rest[1..] : "";
        string name = rest.HasExtension(".mtx") ? rest.WithoutExtension(".mtx") : rest.WithoutExtension(".mat");
        return Names.IsIdentifier(name) && (name.Length == 1 || rest.HasExtension(".mtx")) ? name : null;
    }
}
