using System.CommandLine;
using System.Diagnostics;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Dense;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>What surrounds every solve: threads, memory, progress, the clock, the report and the output.</summary>
internal sealed class SolveRunner
{
    private readonly Option<int?> threads = OptionOf.Count("--threads", "The most threads, by default all cores");
    private readonly Option<long?> memoryBudget =
        OptionOf.Bytes("--memory-budget", "The most memory for cached factorisations, such as 500MB");

    private readonly Option<string> linearSolver = OptionOf.Choice(
        "--linear-solver", "Iterative solves suit systems that are too large to factorise", "direct", "iterative");

    private readonly Option<string> output = Destination.Option();
    private readonly Option<bool> verbose =
        new("--verbose") { Description = "Show every step, the time breakdown and the peak memory" };

    public SolveRunner(Command command)
    {
        command.Add(threads);
        command.Add(memoryBudget);
        command.Add(linearSolver);
        command.Add(output);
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

    /// <summary>Checks the output path, times the solve, and reports and saves what it reached.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="system">The input, which the output must not replace.</param>
    /// <param name="names">The variables that may be written.</param>
    /// <param name="solve">Everything from the matrices in memory to the checked result.</param>
    /// <param name="answerOf">Picks the matrices from a result, which may be a partial one.</param>
    public void Run<TResult>(
        Invocation call,
        SystemInput system,
        string[] names,
        Func<SolverOptions, TResult> solve,
        Func<TResult, Answer> answerOf)
        where TResult : SolverResult
    {
        var (backend, path) = (call.Backend, call.Get(output));
        Destination? destination = null;
        backend.AsWriter(() => destination = path is null ? null : new(path, system.Files, names));
        var options = SolverOptionsOf(call);
        call.Token.ThrowIfCancellationRequested();
        var clock = Stopwatch.StartNew();
        try
        {
            Save(Reported(solve(options)), isPartial: false);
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
        Invocation call, SystemInput system, string[] names, DenseEquation equation, DenseMethod? method, bool gainOnly)
    {
        var (name, title) = method switch
        {
            DenseSchur => ("schur", "dense Schur method"),
            DenseSda => ("sda", "dense doubling"),
            _ => ("dense", "dense doubling, or else the Schur method"),
        };
        call.Report.Add("method", "Method", name, $"{title}, refined by Newton's method");
        var destination = call.Get(output) is { } path ? new Destination(path, system.Files, names) : null;
        var (options, clock) = (SolverOptionsOf(call), Stopwatch.StartNew());

        // A dense solve cannot be interrupted, so Ctrl-C leaves it behind.
        var result = Task.Run(() => equation.Solve(method, options), call.Token)
            .WaitAsync(call.Token).GetAwaiter().GetResult();
        var answer = equation.AnswerOf(result, gainOnly);
        call.Report.AddResult(result, answer, clock.Elapsed);
        destination?.Save(answer.Variables(), call.Report);
    }

    /// <summary>The threads, memory budget and progress that the command line asks for.</summary>
    public SolverOptions SolverOptionsOf(Invocation call)
    {
        var defaults = new SolverOptions();
        return defaults with
        {
            Threads = call.Get(threads) ?? defaults.Threads,
            MemoryBudget = call.Get(memoryBudget) ?? defaults.MemoryBudget,
            Progress = new ProgressLines(call.Error, call.Get(verbose) ? TimeSpan.Zero : TimeSpan.FromSeconds(1)),
        };
    }
}
