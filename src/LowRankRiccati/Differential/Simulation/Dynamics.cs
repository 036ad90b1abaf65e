using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>The state, its derivative, the input and the input's feedback part at one time.</summary>
internal sealed record Moment(
    double Time, Block<double> X, Block<double> Slope, Block<double> U, Block<double> Feedback);

/// <summary>What the implicit steps need of a plant, linear or not.</summary>
internal abstract class Dynamics
{
    /// <summary>Whether one step of Newton's method is exact, given the linearisation at its own time.</summary>
    public abstract bool IsLinear { get; }

    public abstract int InputsAt(double time);

    public abstract (Pencil Pencil, MatrixArgument B) Linearize(Moment at);

    /// <summary>Newton's correction of the state while the input is held.</summary>
    public abstract Block<double> Correction(Moment at, Resolvent resolvent);

    public abstract double RunningCost(Moment at);

    public virtual double TerminalCost(Moment at) => 0;
}
