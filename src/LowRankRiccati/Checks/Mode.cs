using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Checks;

/// <summary>An eigenvalue of a loop (F, M) that is not in the open left half plane.</summary>
/// <param name="Eigenvalue">It stands for its conjugate too.</param>
/// <param name="Vectors">The eigenvector, or its real and imaginary part.</param>
/// <param name="IsOnAxis">Whether the real part is zero as far as rounding can tell.</param>
/// <param name="IsControllable">Whether feedback through the loop's B can move it.</param>
internal sealed record Mode(Complex Eigenvalue, ReadOnlyBlock<double> Vectors, bool IsOnAxis, bool IsControllable)
{
    /// <summary>The eigenvalue as the user's system has it, for a mode of this equation's loop.</summary>
    public string Describe(Equation equation)
    {
        var value = IsOnAxis && !equation.IsDiscrete ? new Complex(0, Eigenvalue.Imaginary) : Eigenvalue;
        return Text.Of(equation.Loop.Pencil is CombinedPencil transformed ? transformed.Original(value) : value);
    }
}

/// <summary>Carries a mode that an iteration cannot get past to the caller, who knows what it means.</summary>
internal sealed class UnstableModeException(Mode mode) : Exception
{
    public Mode Mode => mode;

    /// <summary>What the mode means for the user's equation.</summary>
    public SolverException Explain(Equation equation)
    {
        string eigenvalue = mode.Describe(equation);
        var (property, misses, ignores) = equation.Loop.Transposed
            ? ("stabilisable", "B cannot move", "the weights do not see")
            : ("detectable", "C does not see", "the noise does not excite");
        if (!equation.IsQuadratic)
            return new(FailureReason.Unstable, $"A is not stable: the system has the eigenvalue {eigenvalue}.");
        if (!mode.IsControllable)
            return NoSolution($"The system is not {property}: {misses} the eigenvalue {eigenvalue}");
        string boundary = equation.Checked.IsDiscrete ? "unit circle" : "imaginary axis";
        string unseen = $"{ignores} the eigenvalue {eigenvalue} on the {boundary}";
        return mode.IsOnAxis
            ? NoSolution($"There is no stabilising solution: {unseen}")
            : new(FailureReason.Unstable, $"The closed loop is not stable: it has the eigenvalue {eigenvalue}.");

        static SolverException NoSolution(string cause) => new(FailureReason.NoSolution, cause + ".");
    }
}
