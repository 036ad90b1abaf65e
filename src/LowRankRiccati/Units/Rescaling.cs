using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Units;

/// <summary>
/// Solves a badly scaled equation as (L F R, L M R) with L W and R B, for diagonal L and R. In the user's units the
/// residual hardly sees the small states, which may matter most to the gain. The verdict still rests on those units.
/// </summary>
/// <param name="Given">The user's equation.</param>
/// <param name="Pencil">Its pencil in the new units.</param>
/// <param name="Left">L.</param>
/// <param name="Right">R.</param>
internal sealed record Rescaling(Equation Given, Pencil Pencil, double[] Left, double[] Right)
{
    // How much further the iteration goes, at most, so that the residual is small in the user's units too.
    private const double MostTightening = 1e-4;

    /// <summary>Runs a method, in better units if the equation needs them. The outcome is in the given ones.</summary>
    public static Outcome Solve(Equation equation, Func<Equation, Outcome> method)
    {
        // Where the imbalance is the system's nature, the better units may not resolve the user's.
        var outcome = For(equation)?.Run(method);
        return outcome is null or { Failure: not null, StopReason: StopReason.Tolerance or StopReason.Stagnation }
            ? method(equation)
            : outcome;
    }

    /// <summary>A feedback, or a factor of a residual, in the new units.</summary>
    public Block<double> Scaled(ReadOnlyBlock<double> force) => force.Scaled(Left, null);

    /// <summary>The same back in the user's units.</summary>
    public Block<double> Unscaled(ReadOnlyBlock<double> force) => force.Scaled(Balancing.Inverse(Left), null);

    /// <summary>R Z, which takes a factor of X to the user's units, and what X multiplies out of them.</summary>
    public Block<double> States(ReadOnlyBlock<double> z) => z.Scaled(Right, null);

    private static Rescaling? For(Equation equation)
    {
        var (loop, w) = (equation.Loop, equation.Constant.Factor);
        var (inputs, outputs) = loop.Transposed ? (loop.B, w) : (w, loop.B);
        if (StateScaling.Of(loop.Pencil, inputs, outputs) is not var (pencil, rows, columns))
            return null;
        return loop.Transposed ? new(equation, pencil, columns, rows) : new(equation, pencil, rows, columns);
    }

    private Outcome Run(Func<Equation, Outcome> method)
    {
        var loop = Given.Loop;
        using var context = Given.Context.For(Pencil);
        var constant = Given.Constant with { Factor = Scaled(Given.Constant.Factor) };

        // Relative to this, the residual bounds that in the user's units.
        double boundingUsers = Given.Scale * Math.Pow(Left.Min(), 2);
        var outcome = method(Given with
        {
            Loop = new(context, loop.Transposed, Scaled(loop.K), States(loop.B)),
            Constant = constant,
            Scale = Math.Max(boundingUsers, MostTightening * constant.Norm(loop.Rows)),
            Rescaling = this,
        });
        return outcome with
        {
            Solution = outcome.Solution is { } x ? x with { Factor = States(x.Factor) } : null,
            Feedback = Unscaled(outcome.Feedback),
        };
    }
}
