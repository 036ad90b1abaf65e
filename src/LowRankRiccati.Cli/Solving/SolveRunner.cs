using System.CommandLine;
using System.Diagnostics;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Cli.Plotting;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Dense;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>What surrounds every solve: threads, memory, progress, the clock, the report, output and plot.</summary>
internal sealed class SolveRunner
{
    private readonly Option<int?> threads = OptionOf.Count("--threads", "The most threads, by default all cores");
    private readonly Option<long?> memoryBudget =
        OptionOf.Bytes("--memory-budget", "The most memory for cached factorisations, such as 500MB");

    private readonly Option<string> linearSolver = OptionOf.Choice(
        "--linear-solver", "Iterative solves suit systems that are too large to factorise", "direct", "iterative");

    private readonly Option<string> output = Destination.Option();
    private readonly Option<string> plotPath = new("--plot") { HelpName = "FILE" };
    private readonly Option<bool> verbose =
        new("--verbose") { Description = "Show every step, the time breakdown and the peak memory" };

    public SolveRunner(Command command, string plotted = "the convergence")
    {
        plotPath.Description = $"Draw {plotted} in this .png or .svg file";
        command.Add(threads);
        command.Add(memoryBudget);
        command.Add(linearSolver);
        command.Add(output);
        command.Add(plotPath);
        command.Add(verbose);
    }

    /// <summary>A and E with the linear solver that the command line asks for. Reports their structure.</summary>
    public Pencil Pencil(Invocation call, Matrix<double> a, Matrix<double>? e)
    {
        var pencil = call.Backend.Pencil(a, e, isIterative: call.Get(linearSolver) is "iterative");
        if (pencil is SparsePencil { IsSecondOrder: true })
            call.Report.Add("secondOrder", "Structure", true, $"second order, with solves of size {pencil.Order / 2}");
        if (pencil is SparsePencil { Index: > 0 and var index })
        {
            string algebraic = Format.Count(pencil.Unknowns - pencil.Order, "algebraic unknown");
            call.Report.Add("index", "Structure", index, $"index {index}, with {algebraic}");
        }

        return pencil;
    }

    /// <summary>Checks the output paths, times the solve, and reports, saves and draws what it reached.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="system">The input, which the output must not replace.</param>
    /// <param name="names">The variables that may be written.</param>
    /// <param name="goal">Where the solve ends.</param>
    /// <param name="solve">Everything from the matrices in memory to the checked result.</param>
    /// <param name="answerOf">Picks the matrices from a result, which may be a partial one.</param>
    public void Run<TResult>(
        Invocation call,
        SystemInput system,
        string[] names,
        Goal goal,
        Func<SolverOptions, TResult> solve,
        Func<TResult, Answer> answerOf)
        where TResult : SolverResult
    {
        var (backend, path) = (call.Backend, call.Get(output));
        Destination? destination = null;
        ResultPlot? plot = null;
        backend.AsWriter(() => (destination, plot) = Outputs(call, system, names));
        var options = SolverOptionsOf(call);
        call.Token.ThrowIfCancellationRequested();
        var clock = new Stopwatch();
        try
        {
            var result = Watched(call, goal, clock, progress => solve(options with { Progress = progress }));
            var answer = Reported(result);
            Save(answer, isPartial: false);
            plot?.Save(result, answer, goal, options, isSolved: true);
        }
        catch (SolverCanceledException<TResult> cancelled)
        {
            Save(Reported(cancelled.PartialResult), isPartial: true);
            throw;
        }
        catch (SolverException<TResult> failure)
        {
            // An iterate on the way to a solution has its uses; one of an equation without a solution has none.
            var answer = Reported(failure.PartialResult);
            if (failure.Reason is FailureReason.NotConverged or FailureReason.CheckFailed
                or FailureReason.InnerSolveFailed)
            {
                Save(answer, isPartial: true);
            }

            plot?.Save(failure.PartialResult, answer, goal, options, isSolved: false);
            throw;
        }

        Answer Reported(TResult result)
        {
            var elapsed = clock.Elapsed;
            var answer = backend.Described(answerOf(result));
            call.Report.AddResult(result, answer, elapsed);
            if (call.Get(verbose))
                call.Report.AddBreakdown(result.Work, elapsed, backend.PeakMemory());
            return answer;
        }

        void Save(Answer answer, bool isPartial)
        {
            if (path is null)
                return;
            var matrices = backend.Collect(answer);
            backend.AsWriter(isPartial
                ? () => destination!.SavePartial(matrices, call.Report, answer.Pages)
                : () => destination!.Save(matrices, call.Report, answer.Pages));
        }
    }

    /// <summary>The same for a dense method, which has no partial result.</summary>
    public void RunDense(
        Invocation call,
        SystemInput system,
        string[] names,
        DenseEquation equation,
        DenseRiccatiMethod? method,
        bool gainOnly)
    {
        var (name, title) = method switch
        {
            DenseSchur => ("schur", "dense Schur method"),
            DenseSda => ("sda", "dense doubling"),
            _ => ("dense", "dense doubling, or else the Schur method"),
        };
        call.Report.Add("method", "Method", name, $"{title}, refined by Newton's method");
        string[] idle = method is DenseSda ? ["--tol", memoryBudget.Name] : ["--tol", "--max-steps", memoryBudget.Name];
        foreach (string option in call.GivenOptions.Intersect(idle))
            call.Report.Notice($"{option} is ignored: it does not apply to this dense method.");
        var (destination, plot) = Outputs(call, system, names);
        var (options, clock) = (SolverOptionsOf(call), new Stopwatch());

        // Math.NET cannot be interrupted while it forms C' Q C, so Ctrl-C does not wait for the solve to notice.
        var result = Watched(call, new(), clock, progress =>
            Task.Run(() => equation.Solve(method, options with { Progress = progress }, call.Token))
                .WaitAsync(call.Token).GetAwaiter().GetResult());
        var answer = equation.AnswerOf(result, gainOnly);
        call.Report.AddResult(result, answer, clock.Elapsed);
        destination?.Save(answer.Variables(), call.Report);
        plot?.Save(result);
    }

    private (Destination?, ResultPlot?) Outputs(Invocation call, SystemInput system, string[] names) => (
        call.Get(output) is { } path ? new(path, system.Files, names) : null,
        call.Get(plotPath) is { } picture ? new(call, picture, system, call.Get(output)) : null);

    // The clock runs for the solve alone, and not while its display is set up or cleared away.
    private T Watched<T>(Invocation call, Goal goal, Stopwatch clock, Func<IProgress<SolverProgress>, T> solve)
    {
        using var progress = call.ShowProgress(goal, everyStep: call.Get(verbose));
        clock.Start();
        try
        {
            return solve(call.Interruption.Watching(progress));
        }
        finally
        {
            clock.Stop();
            call.Interruption.Protect();
        }
    }

    private SolverOptions SolverOptionsOf(Invocation call)
    {
        var defaults = new SolverOptions();
        return defaults with
        {
            Threads = call.Get(threads) ?? defaults.Threads,
            MemoryBudget = call.Get(memoryBudget) ?? defaults.MemoryBudget,
        };
    }
}
