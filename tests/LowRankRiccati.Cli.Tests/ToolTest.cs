using System.Text.Json.Nodes;
using LowRankRiccati.IO;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

/// <summary>Runs the tool in this process, with a scratch folder that <c>~</c> stands for.</summary>
public abstract class ToolTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("lrr-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string word) =>
        word.StartsWith("~/", StringComparison.Ordinal) ? Path.Join(Folder, word[2..])
        : word.StartsWith("data/", StringComparison.Ordinal) ? TestFiles.InRepository(word)
        : word.StartsWith("public/", StringComparison.Ordinal) ? TestFiles.PublicData(word["public/".Length..])
        : word;

    protected ToolRun Lrr(string commandLine, StringWriter? error = null, CancellationToken token = default)
    {
        using StringWriter output = new(), errors = error ?? new();
        string[] args = [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(PathOf)];
        return new(Tool.Run(args, output, errors, token), output.ToString(), errors.ToString());
    }

    /// <summary>The JSON report of a command that must succeed.</summary>
    protected JsonNode Succeeds(string commandLine)
    {
        var run = Lrr($"{commandLine} --json");
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Json;
    }

    protected SystemFile Load(string path) => SystemFile.Load(PathOf(path));

    protected void Save(string path, params (string Name, Matrix<double> Matrix)[] matrices) =>
        SystemFile.Save(PathOf(path), matrices.ToDictionary());

    /// <summary>Every file and folder in the scratch folder, with a file's contents.</summary>
    protected string[] Snapshot() =>
    [
        .. Directory.GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories).Order()
            .Select(path => path + (File.Exists(path) ? Convert.ToBase64String(File.ReadAllBytes(path)) : "")),
    ];
}

public sealed record ToolRun(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be exactly one JSON value.</summary>
    public JsonNode Json => JsonNode.Parse(Output);
}
