using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// The alternating-directional doubling algorithm. It ends once the relative change of X is within the tolerance,
/// 1e-15 by default. Shift and deflation leave a nonsingular M as it is.
/// </summary>
public sealed record Adda : MMatrixMethod
{
    /// <summary>Takes <see cref="Variant"/>.</summary>
    public Adda(AddaVariant variant = AddaVariant.Entrywise)
        : base(1e-15, maxSteps: 100) => Variant = Require.Defined(variant);

    /// <summary>The treatment of small entries and of a singular M.</summary>
    public AddaVariant Variant { get; }

    /// <summary>Whether A and D share a parameter. That is SDA, which is slower if their scales differ.</summary>
    public bool SingleParameter { get; init; }

    internal override Limit<(Block<double> X, Block<double>? Y)> Iterate(MMatrixEquation equation)
    {
        if (Variant == AddaVariant.Entrywise)
            return OnTriplet(equation).Select(state => (state.Form.X, (Block<double>?)state.Form.Y));
        if (Variant == AddaVariant.Plain || !equation.IsSingular)
            return Double(equation.Graph, Parameters(equation)).Select(x => (x, (Block<double>?)null));

        // Both devices build in X v1 = v2. With a negative drift that holds for the other root, but also for X'.
        bool transpose = equation.Drift < 0;
        var recurrent = transpose ? equation.Transposed : equation;
        var parameters = Parameters(recurrent);
        var (regular, recover) = Variant switch
        {
            AddaVariant.Shift => ZeroEigenvalue.Shift(recurrent.Graph, recurrent.V, parameters.Beta),
            AddaVariant.Elimination => ZeroEigenvalue.Eliminate(recurrent.Graph, recurrent.V),
            _ => ZeroEigenvalue.Reflect(recurrent.Graph, recurrent.V),
        };
        return Double(regular, parameters)
            .Select(z => (new Operand<double>(recover(z), transpose).ToBlock(), (Block<double>?)null));
    }

    internal Limit<TripletDoubling> OnTriplet(MMatrixEquation equation) =>
        Run(TripletDoubling.Start(equation, Parameters(equation)), state => state.Step(), state => state.Change);

    private (double Alpha, double Beta) Parameters(MMatrixEquation equation) =>
        SingleParameter && Math.Max(equation.Alpha, equation.Beta) is var both
            ? (both, both)
            : (equation.Alpha, equation.Beta);

    private Limit<Block<double>> Double(GraphEquation equation, (double Alpha, double Beta) parameters)
    {
        if (equation.N == 0)
            return new(equation.Zero, 0, StopReason.Tolerance);
        var pencil = MatrixPencil<double>.Moebius(equation.H, 1 / parameters.Alpha, 1 / parameters.Beta);
        if (DoublingForm<double>.Of(pencil, equation.N) is not { } start)
            return new(equation.Zero, 0, StopReason.Breakdown);

        // A critical iteration wanders once it is as near as it can get.
        var limit = Run(new State(start, double.MaxValue), Step, state => state.Change).Select(state => state.Form.X);
        return limit.Reason != StopReason.Tolerance && equation.Measure(limit.State).AboveRounding == 0
            ? limit with { Reason = StopReason.RoundingFloor }
            : limit;

        static State? Step(State state) => state.Form.Step() is { } next
            ? new(next, (next.X - state.Form.X).Norm() / (next.X.Norm() + double.Epsilon))
            : null;
    }

    private sealed record State(DoublingForm<double> Form, double Change);
}
