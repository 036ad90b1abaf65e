using LowRankRiccati.IO;
using LowRankRiccati.Plots;

namespace LowRankRiccati.Examples;

/// <summary>Runs the case that the arguments name. Exit code 0: all checks met. 1: a miss. 2: bad input.</summary>
internal static class Runner
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        if (args is [] or ["--help" or "-h"])
        {
            output.WriteLine("Name a case to run it:");
            foreach (var listed in Catalogue.All)
                output.WriteLine($"  {Usage(listed),-44} {listed.Summary}");
            return 0;
        }

        try
        {
            var study = Catalogue.All.FirstOrDefault(study => study.Name == args[0])
                ?? throw new ArgumentException($"There is no case '{args[0]}'; run without arguments to list them.");
            var input = Parse(study, args[1..]);
            var plot = input.Plot is null
                ? null
                : new PlotFile(input.Plot, input.File is null ? SystemFile.Empty : SystemFile.Load(input.File));
            var report = new Report(output);
            report.Note($"{study.Name}: {study.Summary}");
            study.Run(report, input);
            report.Note($"{report.Checks - report.Misses} of {report.Checks} checks met.");
            plot?.Save(new(study.Summary, $"Case study {study.Name}", report.Picture));
            return report.Misses == 0 ? 0 : 1;
        }
        catch (Exception exception) when (exception is SolverException or ArgumentException or MatrixFileException)
        {
            error.WriteLine(exception.Message);
            return exception is SolverException ? 1 : 2;
        }
    }

    private static Input Parse(Case study, string[] args) => args switch
    {
        [.. var rest, "--plot", var path] when study.Plots => Parse(study, rest) with { Plot = path },
        [] => new(study.Sizes?.Default ?? 0, null),
        [var text] when study.Sizes is not null && int.TryParse(text, out int size) =>
            size > 0 ? new(size, null) : throw new ArgumentException($"The size must be positive, but is {text}."),
        [var file] when study.TakesFile => new(study.Sizes?.Default ?? 0, file),
        _ => throw new ArgumentException($"Usage: {Usage(study)}"),
    };

    private static string Usage(Case study) => study.Name + (study.Sizes, study.TakesFile) switch
    {
        (null, false) => "",
        (null, true) => " [FILE]",
        (_, false) => " [SIZE]",
        _ => " [SIZE|FILE]",
    } + (study.Plots ? " [--plot FILE]" : "");
}
