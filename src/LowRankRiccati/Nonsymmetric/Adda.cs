using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>What doubling does about small entries, and about the eigenvalue zero of a singular M.</summary>
public enum AddaVariant
{
    /// <summary>
    /// Never subtracts, so that every entry of X is accurate, however small. A critical equation takes some 50 steps.
    /// </summary>
    Entrywise,

    /// <summary>Ordinary solves. A critical equation is solved to only half the digits.</summary>
    Plain,

    /// <summary>Moves the eigenvalue zero away. Fast also in the critical case, but accurate only in norm.</summary>
    Shift,

    /// <summary>Removes the eigenvalue zero by elimination, to the same effect as the shift.</summary>
    Elimination,

    /// <summary>Removes the eigenvalue zero by a reflection, to the same effect as the shift.</summary>
    Householder,
}

/// <summary>
/// The alternating-directional doubling algorithm. It ends once the relative change of X is within the tolerance,
/// 1e-15 by default. Shift and deflation leave a nonsingular M as it is.
/// </summary>
/// <param name="Variant">The treatment of small entries and of a singular M.</param>
public sealed record Adda(AddaVariant Variant = AddaVariant.Entrywise) : MMatrixMethod(1e-15, maxSteps: 100)
{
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
            AddaVariant.Householder => ZeroEigenvalue.Reflect(recurrent.Graph, recurrent.V),
            _ => throw new InvalidInputException($"{Variant} is not a variant of ADDA."),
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
