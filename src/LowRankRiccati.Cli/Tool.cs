using System.CommandLine;
using System.CommandLine.Help;
using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Cli.Commands;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.IO;
using LowRankRiccati.Usfs.Petsc;

namespace LowRankRiccati.Cli;

/// <summary>Runs one command line, and turns its outcome into a report and an exit code.</summary>
internal static class Tool
{
    public const int Solved = 0, NotSolved = 1, BadInput = 2;

    private const string Json = "--json";

    public static int Run(string[] args, TextWriter output, TextWriter error, CancellationToken token)
    {
        var parsed = Root().Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is { ClearsParseErrors: true })
            return parsed.Invoke(new() { Output = output, Error = error });

        var report = new Report();
        int exitCode = Solved;
        string? failure = null;
        bool speaks = true;
        try
        {
            bool isLive = !args.Contains(Json) && LiveProgress.Suits(error);
            var call = new Invocation(parsed, report, error, token) { IsLive = isLive };
            if (Backend.IsPetsc(parsed))
            {
                PetscSession.Run(session => RunRank(session, call, speaks = session.Rank == 0));
            }
            else if (!call.Interruption.Finishes(() => CommandOf(parsed).Run(call), token))
            {
                // The command may still be writing to its report.
                report = new();
                throw new OperationCanceledException(token);
            }
        }
        catch (Exception exception)
        {
            (exitCode, failure) = Explain(exception);
            report.Set("converged", false);
            report.Set("error", failure);
        }

        // If another rank ended with a failure, mpirun would stop rank 0 before it has told why.
        if (!speaks)
            return Solved;

        report.Set("exitCode", exitCode);
        if (exitCode != BadInput)
            report.WriteNotices(error);
        if (args.Contains(Json))
            report.WriteJson(output);
        else if (exitCode != BadInput)
            report.WriteSummary(output);
        if (failure is not null)
            error.WriteLine($"lrr: {Report.Printable(failure)}");
        return exitCode;
    }

    private static void RunRank(PetscSession session, Invocation call, bool speaks)
    {
        using var backend = new PetscBackend(session);
        call = speaks ? call : call with { Error = TextWriter.Null, IsLive = false };
        CommandOf(call.Parsed).Run(call with { Backend = backend });
    }

    private static Command Root()
    {
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return new("lrr", "Solves large sparse Lyapunov and Riccati equations of E x' = A x + B u, y = C x + D u.")
        {
            RiccatiCommand.Care(),
            RiccatiCommand.Dare(),
            new LyapCommand(),
            new DreCommand(),
            new ReduceCommand(),
            new InfoCommand(),
            new ConvertCommand(),
            new ModelCommand(),
            new Option<bool>(Json) { Description = "Print one JSON object instead of the summary", Recursive = true },
            help,
            new VersionOption(),
        };
    }

    private static ToolCommand CommandOf(ParseResult parsed)
    {
        var chosen = parsed.CommandResult.Command;
        if (chosen is not ToolCommand command)
        {
            string names = string.Join(", ", chosen.Subcommands.Select(known => known.Name));
            throw new InvalidInputException($"Begin with a command, one of {names}; see lrr --help.");
        }

        // The parser takes an unknown option for an argument, and would then blame the word that follows it.
        var arguments = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        var words = arguments.Select(word => word.Value).Concat(parsed.UnmatchedTokens);
        if (words.FirstOrDefault(word => word.StartsWith('-')) is { } unknown)
            throw new InvalidInputException($"There is no option {unknown}; see lrr {command.Name} --help.");
        return parsed.Errors is [var first, ..] ? throw new InvalidInputException(first.Message) : command;
    }

    private static (int ExitCode, string Message) Explain(Exception exception) => exception switch
    {
        InvalidInputException or MatrixFileException => (BadInput, exception.Message),
        SolverException or SingularMatrixException or PetscException => (NotSolved, exception.Message),
        OperationCanceledException => (NotSolved, "The command was cancelled."),
        OutOfMemoryException => (NotSolved, "The memory ran out; try --memory-budget, or --feedback-only for a gain."),
        _ => (NotSolved, $"Internal error ({exception.GetType().Name}): {exception.Message.ReplaceLineEndings(" ")}"),
    };
}
