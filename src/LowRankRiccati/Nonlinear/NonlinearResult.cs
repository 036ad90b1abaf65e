using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>A positive definite solution of a nonlinear matrix equation.</summary>
public sealed class NonlinearResult : DenseResult
{
    internal NonlinearResult(PowerEquation equation, Limit<NonlinearIterate> limit, bool isMonotone)
        : base(limit.State.Size, limit.Steps, limit.Reason)
    {
        var iterate = limit.State;
        X = iterate.X.AsMatrix();

        // Successive iterates from Q^(1/r) enclose the solution. Any other X needs a contraction.
        if (equation.IsDecreasing
            && equation.Map(iterate) is { } image
            && (isMonotone ? 0 : Solvability.Contraction(equation)) is < 1 and var contraction)
        {
            double rounding = 16 * Scalar.Epsilon * equation.Order * image.Norm();
            ErrorBound = ((image - iterate.X).Norm() + rounding) / (1 - contraction);
        }
    }

    /// <summary>The symmetric solution.</summary>
    public Matrix<double> X { get; }

    /// <summary>
    /// Whether no other solution exceeds X. That is known if all exponents lie in [-1, 0) and the terms are added; if
    /// they are subtracted and C = 0, X is even the only solution.
    /// </summary>
    public bool IsMaximal { get; internal init; }

    /// <summary>A bound on the 2-norm of the error where X is the only solution, and otherwise null.</summary>
    public double? ErrorBound { get; }
}
