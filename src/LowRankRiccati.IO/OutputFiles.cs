using System.Collections.Concurrent;

namespace LowRankRiccati.IO;

/// <summary>Writes files beside their targets and renames them once all are complete.</summary>
internal static class OutputFiles
{
    /// <summary>Writes the files, creating their folder if need be. Errors name <paramref name="path"/>.</summary>
    public static void Write(string path, params IReadOnlyList<(string Target, Action<Stream> Write)> files) =>
        Stage(path, files, commit: true);

    /// <summary>Fails as <see cref="Write"/> would for this target, and leaves nothing behind.</summary>
    public static void Probe(string path, string target) => Stage(path, [(target, _ => { })], commit: false);

    /// <summary>Whether both paths lead to one file, through symbolic links too.</summary>
    public static bool WouldReplace(string target, string input)
    {
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        return File.Exists(target) && InputFile.Guard(target, () => comparer.Equals(Resolve(target), Resolve(input)));
    }

    private static string Resolve(string path)
    {
        int linksLeft = 40;
        return Follow(path);

        string Follow(string path)
        {
            path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
            if (Path.GetDirectoryName(path) is not { } folder)
                return path;
            folder = Follow(folder);
            path = Path.Join(folder, Path.GetFileName(path));
            string? link = new FileInfo(path).LinkTarget;
            return link is not null && linksLeft-- > 0 ? Follow(Path.Combine(folder, link)) : path;
        }
    }

    private static void Stage(string path, IReadOnlyList<(string Target, Action<Stream> Write)> files, bool commit)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new MatrixFileException(path, "this is not a valid output path");

        ConcurrentQueue<string> drafts = [];
        ConcurrentStack<string> newFolders = [];

        // A process that ends while another thread writes runs no finally block.
        AppDomain.CurrentDomain.ProcessExit += CleanUp;
        try
        {
            foreach (var (target, write) in files)
            {
                if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
                    throw new MatrixFileException(target, "this is a folder, so no file can take its name");
                string folder = Path.GetDirectoryName(Path.GetFullPath(target))!;
                CreateFolder(path, folder, newFolders);
                string draft = Path.Combine(folder, $".{Path.GetFileName(target)}.{Path.GetRandomFileName()}");
                using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
                drafts.Enqueue(draft);
                write(stream);
            }

            foreach (var (draft, file) in commit ? drafts.Zip(files) : [])
                File.Move(draft, file.Target, overwrite: true);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new MatrixFileException(path, "permission to write there is denied", inner: error);
        }
        catch (IOException error)
        {
            throw new MatrixFileException(path, $"it cannot be written ({error.Message.TrimEnd('.')})", inner: error);
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= CleanUp;
            CleanUp(null, EventArgs.Empty);
        }

        void CleanUp(object? sender, EventArgs e)
        {
            while (drafts.TryDequeue(out string? draft))
                File.Delete(draft);
            while (newFolders.TryPop(out string? folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    private static void CreateFolder(string path, string folder, ConcurrentStack<string> created)
    {
        if (Directory.Exists(folder))
            return;
        if (File.Exists(folder))
            throw new MatrixFileException(path, $"{folder} is a file, where a folder is needed");
        if (Path.GetDirectoryName(folder) is { } parent)
            CreateFolder(path, parent, created);
        Directory.CreateDirectory(folder);
        created.Push(folder);
    }
}
