using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>X in the coordinates of its instant, with the residual of the step that made it.</summary>
internal sealed record State(Instant At, LowRank X, ResidualCheck Check);

/// <summary>The coefficients at one time, in normal form, and how states of other times look from there.</summary>
/// <param name="Time">The time.</param>
/// <param name="Pencil">The caller's pencil. That of the equation may be shifted.</param>
/// <param name="Form">The algebraic equation of these coefficients.</param>
/// <param name="IncludesEDerivative">
/// Whether the pencil accounts for the change of E, so that X evolves, not E' X E.
/// </param>
internal sealed record Instant(double Time, Pencil Pencil, RiccatiNormalForm Form, bool IncludesEDerivative)
{
    public Equation Equation => Form.Equation;

    /// <summary>E' X E: with the E of this instant if X evolves, and otherwise with the state's own.</summary>
    public LowRank CostOf(State state) => state.X with
    {
        Factor = IncludesEDerivative
            ? Equation.Loop.M(GuessFrom(state).Factor)
            : Import(state.At.Equation.Loop.M(state.X.Factor), state.At, Quantity.Output),
    };

    /// <summary>The X that has this E' X E.</summary>
    public LowRank SolutionFor(LowRank cost)
    {
        try
        {
            return cost.Rank == 0 ? cost : cost with { Factor = Equation.Loop.SolveM(cost.Factor.Clone()) };
        }
        catch (SingularMatrixException)
        {
            throw new InvalidInputException("E is singular.");
        }
    }

    /// <summary>The X that stands for the state here.</summary>
    public LowRank Adopt(State state) =>
        IncludesEDerivative || state.At.Pencil == Pencil ? GuessFrom(state) : SolutionFor(CostOf(state));

    /// <summary>The state's X, whatever E has done since.</summary>
    public LowRank GuessFrom(State state) =>
        state.X with { Factor = Import(state.X.Factor, state.At, Quantity.Costate) };

    private ReadOnlyBlock<double> Import(ReadOnlyBlock<double> x, Instant from, Quantity quantity) =>
        from.Pencil == Pencil || x.IsEmpty
            ? x
            : Pencil.Preprocess(from.Pencil.Postprocess(x.Clone(), quantity), quantity);
}
