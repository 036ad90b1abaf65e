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
        var (feedback, rows) = (equation.Loop.K.Clone(), equation.Rows);
        var loop = equation.Loop with { K = feedback };
        if (!(loop.Pencil.IsProvenStable && loop.IsOpen))
            StabilityCheck.Establish(loop, sentinel: null, Stabilize);
        return feedback;

        void Stabilize(Mode mode)
        {
            if (!mode.IsControllable)
                throw new UnstableModeException(mode);
            var (mv, bv) = (loop.M(mode.Vectors), rows.Inner(loop.B, mode.Vectors));
            double push = mode.IsOnAxis ? bv.Norm() * Excitation(mode) / rows.Norm(mv) : 0;
            var y = AdiStep.Core(-mode.Eigenvalue - push, bv.Gram());
            feedback.AddProduct(1, mv, y.ToDense() * bv.Transposed);
        }

        // A mode on the axis is its own mirror image, so it is pushed about as far as the optimal gain will push it.
        double Excitation(Mode mode)
        {
            var (w, left) = (equation.Constant.Factor, UnstableModes.LeftVectors(loop, mode));
            double excitation = left is null ? rows.Norm(w) : rows.Inner(w, left).Norm() / rows.Norm(left);
            return excitation > 1e-10 * rows.Norm(w) ? excitation : throw new UnstableModeException(mode);
        }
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
