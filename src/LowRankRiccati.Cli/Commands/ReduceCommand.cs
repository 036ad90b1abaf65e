using System.CommandLine;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Progress;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.Reduction;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Commands;

internal sealed class ReduceCommand : ToolCommand
{
    private readonly SystemOptions systemOptions;
    private readonly Option<int?> order = OptionOf.Count("--order", "The most states to keep");
    private readonly Option<double?> truncation = OptionOf.NonNegative(
        "--truncation", "Drop Hankel values below this share of the largest; by default 1e-6, or 0 with --order");

    private readonly Option<string> methodName = OptionOf.Choice(
        "--method", "Balanced truncation, which is the default, or dominant subspaces", "lrsrm", "dspmr");

    private readonly MethodOptions methodOptions;
    private readonly SolveRunner runner;

    public ReduceCommand()
        : base(
            "reduce",
            "Compute a small model with nearly the same input-output behaviour.",
            SampleSystem,
            "lrr reduce plate.mat --order 10 --out small.mat --plot reduce.png",
            "lrr reduce --model conv2d --size 40 --method dspmr --truncation 1e-8")
    {
        systemOptions = new(this);
        Add(order);
        Add(truncation);
        Add(methodName);
        methodOptions = new(this, defaultTolerance: "1e-12", defaultSteps: "3000 for each Gramian");
        runner = new(this, plotted: "the Hankel values, Bode magnitude and error");
    }

    public override void Run(Invocation call)
    {
        string name = call.Get(methodName) ?? "lrsrm";
        ReductionMethod method = name is "lrsrm" ? new Lrsrm() : new Dspmr();
        method = method with
        {
            Order = call.Get(order),
            TruncationTolerance = call.Get(truncation),
            Adi = methodOptions.WithLimits(call, method.Adi with { Shifts = methodOptions.Shifts(call) }),
        };
        var system = systemOptions.Load(call);
        var (a, e) = system.Pencil();
        var (b, c) = (system.Use("B"), system.Use("C"));
        var d = system.Weight("D", c.RowCount, b.ColumnCount);

        call.Report.Add("equation", "System", "E x' = A x + B u, y = C x + D u");
        system.Describe(call.Report);
        call.Report.Add("method", "Method", name, name is "lrsrm" ? "balanced truncation" : "dominant subspaces");
        var original = new Lazy<StateSpace>(() => new(runner.Pencil(call, a, e), b, c, d));
        runner.Run(
            call,
            system,
            ["A", "B", "C", "D", "E", "hsv"],
            new Goal(method.Adi.Tolerance),
            options => ModelReduction.Reduce(original.Value, method, options, call.Token),
            result => AnswerOf(result) with { Original = original.Value });
    }

    private static Answer AnswerOf(ReductionResult result)
    {
        var model = result.Model;
        var hsv = Matrix<double>.Build.Dense(result.HankelValues.Count, 1, [.. result.HankelValues]);
        return new(Solution: null)
        {
            Others = [("A", model.A), ("B", model.B), ("C", model.C), ("D", model.D), ("E", model.E), ("hsv", hsv)],
        };
    }
}
