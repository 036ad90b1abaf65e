using System.CommandLine;
using LowRankRiccati.IO;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Output;

/// <summary>The place that <c>--out</c> names, known to be writable and to be no input.</summary>
internal sealed class Destination
{
    private readonly string path;
    private readonly SystemFile inputs;
    private readonly string[] names;

    /// <summary>Checks the path for the variables that may be written, and leaves nothing on disk.</summary>
    public Destination(string path, SystemFile inputs, string[] names)
    {
        (this.path, this.inputs, this.names) = (path, inputs, names);
        inputs.CheckOutput(path, names);
    }

    private bool IsMat => path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);

    public static Option<string> Option() =>
        new("--out") { Description = "Write to this .mat file, or to this folder as .mtx files", HelpName = "PATH" };

    public void Save(
        IReadOnlyDictionary<string, Matrix<double>> matrices, Report report, Dictionary<string, int>? pages = null) =>
        Save(path, "output", "Written", matrices, report, pages);

    /// <summary>Saves to <c>NAME.partial.mat</c> or the folder <c>NAME.partial</c>, unless it is an input.</summary>
    public void SavePartial(
        IReadOnlyDictionary<string, Matrix<double>> matrices, Report report, Dictionary<string, int>? pages = null)
    {
        string partial = IsMat
            ? path.Insert(path.Length - ".mat".Length, ".partial")
            : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) + ".partial";
        try
        {
            inputs.CheckOutput(partial, names);
            Save(partial, "partialOutput", "Partial result", matrices, report, pages);
        }
        catch (MatrixFileException error)
        {
            // The reason why the solve ended remains the error to report.
            report.Notice($"The partial result is not saved: {error.Message}");
        }
    }

    private void Save(
        string target,
        string key,
        string label,
        IReadOnlyDictionary<string, Matrix<double>> matrices,
        Report report,
        Dictionary<string, int>? pages)
    {
        SystemFile.Save(target, matrices, pages);
        report.Add(key, label, target, $"{string.Join(", ", matrices.Keys)} in {target}");
        foreach (string older in names.Except(matrices.Keys).Select(name => Path.Join(target, $"{name}.mtx")))
        {
            if (File.Exists(older))
                report.Notice($"{older} was there before and does not belong to this result.");
        }
    }
}
