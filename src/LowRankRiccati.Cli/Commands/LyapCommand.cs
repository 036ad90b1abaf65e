using System.CommandLine;
using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Cli.Solving;

namespace LowRankRiccati.Cli.Commands;

internal sealed class LyapCommand : ToolCommand
{
    private static readonly string[] Outputs = ["Z", "D", "X"];

    private readonly SystemOptions systemOptions;
    private readonly Option<string> method = OptionOf.Choice("--method", "The method", "auto", "adi", "sda", "schur");
    private readonly Option<bool> observability =
        new("--observability") { Description = "Solve A' X E + E' X A + C' Q C = 0 instead" };

    private readonly Option<bool> discrete =
        new("--discrete") { Description = "Solve the Stein equation A X A' - E X E' + B Q B' = 0, or its dual" };

    private readonly MethodOptions methodOptions;
    private readonly DoublingOptions doublingOptions;
    private readonly SolveRunner runner;

    public LyapCommand()
        : base(
            "lyap",
            "Compute a Gramian X = Z Z' from A X E' + E X A' + B Q B' = 0.",
            SampleSystem,
            "lrr lyap plate.mat --out gramian.mat",
            "lrr lyap --model heat3d --size 20 --observability --tol 1e-8")
    {
        systemOptions = new(this);
        Add(method);
        Add(observability);
        Add(discrete);
        methodOptions = new(this);
        doublingOptions = new(this);
        runner = new(this);
        Add(Backend.Option());
    }

    public override void Run(Invocation call)
    {
        bool isDual = call.Get(observability), isDiscrete = call.Get(discrete);
        var adi = methodOptions.WithLimits(call, new Adi { Shifts = methodOptions.Shifts(call) });
        string asked = call.Get(method) ?? "auto";
        var sda = doublingOptions.Method(call, asked, methodOptions);
        var system = systemOptions.Load(call);
        var (a, e) = system.Pencil();
        var (port, q) = system.WeightedPort(isDual ? "C" : "B");

        string equation = isDiscrete
            ? isDual ? "A' X A - E' X E + C' Q C = 0" : "A X A' - E X E' + B Q B' = 0"
            : isDual ? "A' X E + E' X A + C' Q C = 0" : "A X E' + E X A' + B Q B' = 0";
        call.Report.Add("equation", "Equation", equation);
        system.Describe(call.Report);
        var dense = DenseEquation.Gramian(a, e, port, q, isDual, isDiscrete);
        if (dense.IsChosen(call, asked))
        {
            var denseMethod = doublingOptions.DenseMethod(call, asked, methodOptions);
            runner.RunDense(call, system, Outputs, dense, denseMethod, gainOnly: false);
            return;
        }

        var (name, title) = sda is null ? ("adi", "low-rank ADI") : ("sda", "squared Smith");
        call.Report.Add("method", "Method", name, title);
        port = call.Backend.Share(port, isDual ? "C" : "B", a.ColumnCount, isWide: isDual);
        sda = sda is null ? null : methodOptions.WithLimits(call, sda);
        runner.Run(call, system, Outputs, Goal.Of(sda ?? (IterativeMethod)adi), Solve, result => new(result.Solution));

        LyapunovResult Solve(SolverOptions options)
        {
            var pencil = runner.Pencil(call, a, e);
            var problem = isDual
                ? LyapunovProblem.Observability(pencil, port, q)
                : LyapunovProblem.Controllability(pencil, port, q);
            problem = problem with { IsDiscrete = isDiscrete };
            return sda is null
                ? Lyapunov.Solve(problem, adi, options, call.Token)
                : Lyapunov.Solve(problem, sda, options, call.Token);
        }
    }
}
