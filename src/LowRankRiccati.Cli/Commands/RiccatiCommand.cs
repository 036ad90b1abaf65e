using System.CommandLine;
using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Cli.Solving;

namespace LowRankRiccati.Cli.Commands;

internal sealed class RiccatiCommand : ToolCommand
{
    private const string GainName = "K0";

    private static readonly string[] Outputs = ["Z", "D", "X", "K"];

    private readonly bool isDiscrete;
    private readonly SystemOptions systemOptions;
    private readonly Option<string> method =
        OptionOf.Choice("--method", "The method", "auto", "radi", "newton", "newton-galerkin", "sda", "schur");

    private readonly Option<bool> filter =
        new("--filter") { Description = "Solve the filter equation for the Kalman gain" };

    private readonly Option<bool> feedbackOnly =
        new("--feedback-only") { Description = "Compute the gain alone, in far less memory" };

    private readonly Option<string> initialGain =
        OptionOf.Matrix("--initial-gain", "A stabilising gain for Newton's method to start from");

    private readonly MethodOptions methodOptions;
    private readonly DoublingOptions doublingOptions;
    private readonly SolveRunner runner;

    private RiccatiCommand(string name, bool isDiscrete, params string[] examples)
        : base(
            name,
            $"Compute the LQR gain K, with u = -K x, from the {(isDiscrete ? "discrete" : "continuous")}-time Riccati "
            + "equation.",
            examples)
    {
        this.isDiscrete = isDiscrete;
        systemOptions = new(this);
        Add(method);
        Add(filter);
        Add(feedbackOnly);
        Add(initialGain);
        methodOptions = new(this);
        doublingOptions = new(this);
        runner = new(this);
        Add(Backend.Option());
    }

    public static RiccatiCommand Care() => new(
        "care",
        isDiscrete: false,
        SampleSystem,
        "lrr care plate.mat --out lqr.mat",
        "lrr care --model conv2d --size 100 --feedback-only --json",
        "lrr care plate.mat --filter --method newton --plot convergence.svg");

    public static RiccatiCommand Dare() => new(
        "dare",
        isDiscrete: true,
        "lrr model heat --time-step 0.01 --out sampled.mat",
        "lrr dare sampled.mat --out lqr.mat",
        "lrr dare sampled.mat --filter --method newton");

    public override void Run(Invocation call)
    {
        var system = systemOptions.Load(call);
        var (a, e) = system.Pencil();
        var terms = RiccatiTerms.Of(system, call.Get(filter)) with { IsDiscrete = isDiscrete };
        call.Report.Add("equation", "Equation", terms.Equation);
        var (dense, asked) = (new DenseEquation(a, e, terms), call.Get(method) ?? "auto");
        if (dense.IsChosen(call, asked))
        {
            system.Describe(call.Report);
            var denseMethod = doublingOptions.DenseMethod(call, asked, methodOptions);
            runner.RunDense(call, system, Outputs, dense, denseMethod, call.Get(feedbackOnly));
            return;
        }

        var (name, chosen) = Method(call, system);
        system.Describe(call.Report);
        call.Report.Add("method", "Method", name, chosen.FeedbackOnly ? $"{name}, feedback only" : name);
        terms = terms.SharedBy(call.Backend, a.ColumnCount);
        runner.Run(
            call,
            system,
            Outputs,
            Goal.Of(chosen),
            options => Riccati.Solve(terms.ToProblem(runner.Pencil(call, a, e)), chosen, options, call.Token),
            result => new(result.Solution, result.Gain) { IsFilter = terms.IsFilter });
    }

    private (string Name, RiccatiMethod Method) Method(Invocation call, SystemInput system)
    {
        var start = call.Get(initialGain) is { } place ? system.Extra(GainName, place, usualName: "K") : null;
        if (start is not null)
            start = call.Backend.Share(start, "The initial gain", system["A"].ColumnCount, isWide: !call.Get(filter));
        string name = call.Get(method) is { } given and not "auto" ? given : start is null ? "radi" : "newton";
        var shifts = methodOptions.Shifts(call);
        var sda = doublingOptions.Method(call, name, methodOptions);
        RiccatiMethod chosen = name switch
        {
            "radi" when start is null => new Radi { Shifts = shifts },
            "radi" => throw new InvalidInputException("RADI takes no --initial-gain; use --method newton with it."),
            "sda" when start is null => sda!,
            "sda" => throw new InvalidInputException("Doubling takes no --initial-gain; use --method newton with it."),
            _ => new Newton { Adi = new() { Shifts = shifts }, InitialGain = start, Project = name is not "newton" },
        };
        return (name, methodOptions.WithLimits(call, chosen with { FeedbackOnly = call.Get(feedbackOnly) }));
    }
}
