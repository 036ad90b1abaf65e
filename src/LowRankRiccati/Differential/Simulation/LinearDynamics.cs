using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>The plant and the cost of a control problem.</summary>
internal sealed class LinearDynamics : Dynamics
{
    private readonly DifferentialRiccatiProblem problem;
    private Dated? latest;

    public LinearDynamics(DifferentialRiccatiProblem plant)
    {
        ArgumentNullException.ThrowIfNull(plant);
        problem = plant.PencilIncludesEDerivative
            ? throw new InvalidInputException("A simulation needs the pencil (A, E), without the derivative of E.")
            : plant;
    }

    public override bool IsLinear => true;

    public override int InputsAt(double time) => At(time).B.ColumnCount;

    public override (Pencil Pencil, MatrixArgument B) Linearize(Moment at) => (At(at.Time).Pencil, At(at.Time).B);

    // A pencil multiplies only in its own coordinates, so the unknowns that it eliminates are restored apart.
    public override Block<double> Correction(Moment at, Resolvent resolvent)
    {
        var pencil = resolvent.Pencil;
        var x = pencil.Preprocess(at.X.Clone(), Quantity.State);
        var slope = pencil.Preprocess(at.Slope.Clone(), Quantity.State);
        var unforced = resolvent.Solve(pencil.TimesA(x, false) - pencil.TimesE(slope, false));
        return (pencil.Postprocess(x, Quantity.State) - at.X).Add(1, unforced).AddProduct(1, resolvent.ToInput, at.U);
    }

    public override double RunningCost(Moment at)
    {
        var (terms, n, m) = (At(at.Time), at.X.RowCount, at.U.RowCount);
        var cross = terms.S?.RequireShape("S", n, m, "B is").ToBlock("S");
        return Square(Output(terms.C, "C", at), terms.Q, "Q") + Square(at.U, terms.R, "R")
            + (cross is null ? 0 : 2 * (at.X.Transposed * (cross * at.U))[0, 0]);
    }

    public override double TerminalCost(Moment at) => problem.TerminalOutput is { } output
        ? Square(Output(output, "The terminal output", at), problem.TerminalWeight, "The terminal weight")
        : 0;

    private static Block<double> Output(MatrixArgument c, string name, Moment at) =>
        c.RequireShape(name, c.RowCount, at.X.RowCount, $"there are {at.X.RowCount} states").ToBlock(name) * at.X;

    private static double Square(Block<double> y, MatrixArgument? weight, string name)
    {
        weight?.RequireShape(name, y.RowCount, y.RowCount, $"it weighs {y.RowCount} values");
        return (y.Transposed * (weight is null ? y : weight.ToSymmetricBlock(name) * y))[0, 0];
    }

    // A stage asks several times, and the callback may assemble matrices.
    private RiccatiProblem At(double time)
    {
        var known = latest;
        if (known?.Time != time)
            latest = known = new(time, problem.At(time));
        return known.Terms is { IsFilter: false, IsDiscrete: false }
            ? known.Terms
            : throw new InvalidInputException("The plant must be that of a control problem in continuous time.");
    }

    private sealed record Dated(double Time, RiccatiProblem Terms);
}
