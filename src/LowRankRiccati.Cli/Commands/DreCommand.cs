using System.CommandLine;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.Differential;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Cli.Commands;

internal sealed class DreCommand : ToolCommand
{
    private const string TerminalName = "G";

    private readonly SystemOptions systemOptions;
    private readonly Option<double?> endTime = Positive("--t-end", "T", "The end of the horizon, which starts at 0");
    private readonly Option<int?> steps = OptionOf.Count("--steps", "The number of equal time steps");
    private readonly Option<string> method = OptionOf.Choice(
        "--method", "The integrator, by default bdf2", "bdf1", "bdf2", "bdf3", "bdf4", "lie", "strang");

    private readonly Option<string> terminal =
        OptionOf.Matrix("--terminal", "G for the terminal cost |G x(T)|^2, by default zero");

    private readonly Option<double?> tolerance =
        Positive("--tol", "X", "The relative residual of each step, by default far below the error in time");

    private readonly SolveRunner runner;

    public DreCommand()
        : base(
            "dre",
            "Compute the finite-horizon gain K(t), with u = -K(t) x, from the differential Riccati equation.",
            SampleSystem,
            "lrr dre plate.mat --t-end 1 --steps 20 --out schedule.mat --plot gains.png",
            "lrr dre plate.mat --t-end 1 --steps 20 --method strang --terminal plate.mat:C")
    {
        systemOptions = new(this);
        Add(endTime);
        Add(steps);
        Add(method);
        Add(terminal);
        Add(tolerance);
        runner = new(this, plotted: "the gains over time");
    }

    public override void Run(Invocation call)
    {
        if (call.Get(endTime) is not { } end || call.Get(steps) is not { } count)
            throw new InvalidInputException("Give the horizon and the number of steps, as in --t-end 10 --steps 100.");
        string name = call.Get(method) ?? "bdf2";
        DifferentialMethod chosen = name switch
        {
            "lie" => Splitting.Lie(count),
            "strang" => Splitting.Strang(count),
            _ => new Bdf(order: name[^1] - '0', count),
        };
        chosen = chosen with { Tolerance = call.Get(tolerance) ?? chosen.Tolerance };

        var system = systemOptions.Load(call);
        var (a, e) = system.Pencil();
        var terms = RiccatiTerms.Of(system, isFilter: false);
        var g = call.Get(terminal) is { } place ? system.Extra(TerminalName, place, usualName: TerminalName) : null;

        string gain = $"K = R^-1 {(terms.S is null ? "B' X E" : "(B' X E + S')")}";
        string last = g is null ? "X(T) = 0" : "E' X(T) E = G' G";
        call.Report.Add("equation", "Equation", $"-E' (dX/dt) E = A' X E + E' X A - K' R K + C' Q C,  {gain},  {last}");
        system.Describe(call.Report);
        call.Report.Add("method", "Method", name, $"{name}, from T = {end} back to 0");
        runner.Run(
            call,
            system,
            ["Z", "D", "K", "t"],
            new Goal(Steps: count),
            Solve,
            result => new(result.Solution) { Schedule = result.Gain });

        DifferentialRiccatiResult Solve(SolverOptions options) => DifferentialRiccati.Solve(
            new(terms.ToProblem(new SparsePencil(a, e)), end) { TerminalOutput = g }, chosen, options, call.Token);
    }

    private static Option<double?> Positive(string name, string placeholder, string description) =>
        OptionOf.Parsed<double?>(
            name,
            placeholder,
            description,
            "a positive number",
            text => OptionOf.Number(text) is > 0 and var x ? x : null);
}
