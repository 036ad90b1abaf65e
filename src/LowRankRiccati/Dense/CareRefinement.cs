using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Newton's method from an approximate solution, and the checks that the answer must pass.</summary>
/// <param name="equation">Residuals come from these data, not from a transformed equation.</param>
/// <param name="balanced">The equation's Hamiltonian, scaled by <paramref name="scales"/>.</param>
/// <param name="scales">The balancing of the states, so that norms do not depend on their units.</param>
internal sealed class CareRefinement(CareEquation equation, Hamiltonian balanced, double[] scales)
{
    private const int MaxSteps = 40;
    private const double LargestRelativeResidual = 1e-9;
    private const double LargestMultipleOfRounding = 100;
    private const double LargestNonlinearity = 0.05;
    private const double LargestCorrection = 1e-3;

    private bool? isClearOfAxis;

    /// <summary>The stabilising solution, or null if the iteration finds none that it can vouch for.</summary>
    public DenseRiccatiResult? TryRefine(Block<double> start)
    {
        var current = equation.Evaluate(start);
        for (int step = 0; step <= MaxSteps && double.IsFinite(current.Residual.Norm()); step++)
        {
            var closedLoop = new SchurPencil(equation.ClosedLoop(current.Gain), equation.E, transposed: true);
            var lyapunov = new BartelsStewart(closedLoop, closedLoop);
            if (!closedLoop.IsStable || lyapunov.TrySolve(current.Residual) is not { } correction)
                return null;

            var next = equation.Evaluate(correction.SymmetricPart().Add(1, current.X));
            bool settled = !(Size(next.Residual) < Size(current.Residual) / 2);
            if (settled && IsTrustworthy(current, correction, lyapunov))
                return new DenseRiccatiResult(current, equation.Q, correction, closedLoop.Eigenvalues, step);
            current = next;
        }

        return null;
    }

    private bool IsTrustworthy(CareIterate iterate, Block<double> correction, BartelsStewart lyapunov)
    {
        var rounding = equation.RoundingError(iterate);
        double terms = Size(iterate.Linear) + Size(iterate.Quadratic) + Size(equation.Q);
        if (Size(iterate.Residual) > (LargestRelativeResidual * terms) + (LargestMultipleOfRounding * Size(rounding)))
            return false;

        // Rounding moves a mode off the imaginary axis by a root of epsilon, so a stable closed loop proves little.
        // The first test of that is cheap; the second also passes equations that are merely ill-conditioned.
        return IsSimpleRoot(iterate, rounding, lyapunov)
            || (SolutionSize(correction) <= LargestCorrection * SolutionSize(iterate.X)
                && (isClearOfAxis ??= CareDiagnosis.EigenvalueOnAxis(balanced) is null));
    }

    // A mode on the axis makes X a multiple root, which responds nonlinearly even to a change at rounding level.
    private bool IsSimpleRoot(CareIterate iterate, Block<double> rounding, BartelsStewart lyapunov)
    {
        var change = Block<double>.Diagonal(
            [.. scales.Select((_, i) => rounding[i, i] + Math.Abs(iterate.Residual[i, i]))]);
        return lyapunov.TrySolve(change) is { } first
            && lyapunov.TrySolve(equation.SecondOrderTerm(first)) is { } second
            && SolutionSize(second) <= LargestNonlinearity * SolutionSize(first);
    }

    private double SolutionSize(Block<double> x) => Size(equation.E?.Matrix is { } e ? e.Transposed * x * e : x);

    private double Size(ReadOnlyBlock<double> term) => term.Scaled(scales, scales).Norm();
}
