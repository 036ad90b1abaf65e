using System.CommandLine;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Cli.Commands;

internal sealed class CareCommand : ToolCommand
{
    private const string GainName = "K0";

    private readonly SystemOptions systemOptions;
    private readonly Option<string> method =
        OptionOf.Choice("--method", "The iteration", "auto", "radi", "newton", "newton-galerkin");

    private readonly Option<bool> filter =
        new("--filter") { Description = "Solve the filter equation for the Kalman gain" };

    private readonly Option<bool> feedbackOnly =
        new("--feedback-only") { Description = "Compute the gain alone, in far less memory" };

    private readonly Option<string> initialGain =
        OptionOf.Matrix("--initial-gain", "A stabilising gain for Newton's method to start from");

    private readonly MethodOptions methodOptions;
    private readonly SolveRunner runner;

    public CareCommand()
        : base(
            "care",
            "Compute the LQR gain K, with u = -K x, from the continuous-time Riccati equation.",
            "lrr care data/heat --out lqr.mat",
            "lrr care --model conv2d --size 100 --feedback-only --json",
            "lrr care data/heat --filter --method newton")
    {
        systemOptions = new(this);
        Add(method);
        Add(filter);
        Add(feedbackOnly);
        Add(initialGain);
        methodOptions = new(this);
        runner = new(this);
    }

    public override void Run(Invocation call)
    {
        var system = systemOptions.Load(call);
        var (a, e) = system.Pencil();
        var terms = RiccatiTerms.Of(system, call.Get(filter));
        var (name, chosen) = Method(call, system);

        string equation = terms.IsFilter
            ? $"A X E' + E X A' - K R K' + B Q B' = 0,  K = {(terms.S is null ? "E X C'" : "(E X C' + S)")} R^-1"
            : $"A' X E + E' X A - K' R K + C' Q C = 0,  K = R^-1 {(terms.S is null ? "B' X E" : "(B' X E + S')")}";
        call.Report.Add("equation", "Equation", equation);
        system.Describe(call.Report);
        call.Report.Add("method", "Method", name, chosen.FeedbackOnly ? $"{name}, feedback only" : name);
        runner.Run(
            call,
            system,
            ["Z", "D", "K"],
            options => Riccati.Solve(terms.ToProblem(new SparsePencil(a, e)), chosen, options, call.Token),
            result => new(result.Solution, result.Gain));
    }

    private (string Name, RiccatiMethod Method) Method(Invocation call, SystemInput system)
    {
        var start = call.Get(initialGain) is { } place ? system.Extra(GainName, place, usualName: "K") : null;
        string name = call.Get(method) is { } given and not "auto" ? given : start is null ? "radi" : "newton";
        var shifts = methodOptions.Shifts(call);
        RiccatiMethod chosen = name switch
        {
            "radi" when start is null => new Radi { Shifts = shifts },
            "radi" => throw new InvalidInputException("RADI takes no --initial-gain; use --method newton with it."),
            _ => new Newton { Adi = new() { Shifts = shifts }, InitialGain = start, Project = name is not "newton" },
        };
        return (name, methodOptions.WithLimits(call, chosen with { FeedbackOnly = call.Get(feedbackOnly) }));
    }
}
