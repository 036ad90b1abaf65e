using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>The start that Newton's method needs.</summary>
internal static class StabilizingFeedback
{
    /// <summary>
    /// The equation's own feedback, plus the least that moves each unstable mode into the left half plane.
    /// </summary>
    /// <exception cref="UnstableModeException">A mode rules out a stabilising solution.</exception>
    public static Block<double> For(Equation equation)
    {
        var feedback = equation.Loop.K.Clone();
        var loop = equation.Loop with { K = feedback };
        try
        {
            if (!(loop.Pencil.IsProvenStable && loop.IsOpen))
                StabilityCheck.Establish(loop, sentinel: null, Mirror, hasOpenModes: loop.IsOpen);
            return feedback;
        }
        catch (UnstableModeException exception) when (exception.Mode.IsControllable)
        {
            // A mode on the axis is its own mirror image.
            var rough = Rough(equation);
            return rough.Failure is { } failure ? throw failure : rough.Feedback.Clone();
        }

        void Mirror(Mode mode)
        {
            if (mode.IsOnAxis || !mode.IsControllable)
                throw new UnstableModeException(mode);
            var bv = loop.Rows.Inner(loop.B, mode.Vectors);
            var y = AdiStep.Core(-mode.Eigenvalue, bv.Gram());
            feedback.AddProduct(1, loop.M(mode.Vectors), y.ToDense() * bv.Transposed);
        }
    }

    /// <summary>RADI needs no stable start, so a rough run of it gives one.</summary>
    public static Outcome Rough(Equation equation)
    {
        equation.Context.Factorizations.Clear();
        var run = AdiSolver.Solve(equation, new Adi { Tolerance = 1e-6 }, keepFactor: false);

        // A start has to be stable, not accurate.
        return run.Failure is { Reason: FailureReason.CheckFailed } ? run with { Failure = null } : run;
    }

    /// <exception cref="SolverException">The caller's gain does not stabilise.</exception>
    public static Block<double> Checked(Equation equation, Block<double> feedback)
    {
        StabilityCheck.Establish(equation.Loop with { K = feedback }, sentinel: null, mode => throw new SolverException(
            FailureReason.Unstable,
            $"The initial gain does not stabilise the system: it leaves the eigenvalue {mode.Describe(equation)}."));
        return feedback;
    }
}
