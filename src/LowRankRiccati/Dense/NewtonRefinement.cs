using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Newton's method from an approximate solution, and the checks that every answer must pass.</summary>
/// <param name="equation">Residuals come from these data, not from a transformed equation.</param>
/// <param name="scales">The balancing of its Hamiltonian, so that norms do not depend on the units.</param>
internal sealed class NewtonRefinement(RiccatiEquation equation, double[] scales)
{
    private const double LargestRelativeResidual = 1e-9;
    private const double LargestMultipleOfRounding = 100;
    private const double LargestNonlinearity = 0.05;
    private const double LargestCorrection = 1e-3;

    private readonly double[] stateScales = equation.StateScales(scales);
    private bool? isClearOfBoundary;

    public int MaxSteps { get; init; } = 40;

    /// <summary>What chooses the length of a step, if that is not always 1.</summary>
    public SafeguardedSearch? Search { get; init; }

    /// <summary>The stabilising solution, or null if the iteration finds none that it can vouch for.</summary>
    /// <param name="start">A stabilising X.</param>
    /// <param name="steps">The steps that it took to find the start.</param>
    public DenseRiccatiResult? TryRefine(Block<double> start, int steps)
    {
        var current = equation.Evaluate(start);
        var residuals = new List<double>();
        while (residuals.Count <= MaxSteps && current is not null && double.IsFinite(current.Residual.Norm()))
        {
            residuals.Add(current.Residual.Norm());
            SolverCall.ReportStep(current.SizeFor(equation.Data.Q).Relative);
            var closedLoop = ClosedLoop(current);
            var linear = equation.Time.SolverFor(closedLoop);
            if (!equation.Time.IsStable(closedLoop) || linear.TrySolve(current.Residual) is not { } solved)
                return null;

            var correction = solved.SymmetricPart();
            var next = equation.Evaluate(current.X + correction);
            bool settled = next is null || !(Size(next.Residual) < Size(current.Residual) / 2);
            if (settled && IsTrustworthy(current, correction, linear))
                return new(current, equation.Data.Q, correction, closedLoop.Eigenvalues, residuals, steps);
            current = Search?.TryStep(current, correction) ?? next;
        }

        return null;
    }

    public bool Stabilises(Block<double> x) =>
        equation.Evaluate(x) is { } iterate
        && double.IsFinite(iterate.Residual.Norm())
        && equation.Time.IsStable(ClosedLoop(iterate));

    private SchurPencil ClosedLoop(RiccatiIterate iterate) =>
        new(equation.Data.ClosedLoop(iterate.Gain), equation.Data.E, transposed: true);

    private bool IsTrustworthy(RiccatiIterate iterate, Block<double> correction, ILinearSolver linear)
    {
        var rounding = equation.RoundingError(iterate);
        double terms = iterate.Terms.Sum(Size);
        if (Size(iterate.Residual) > (LargestRelativeResidual * terms) + (LargestMultipleOfRounding * Size(rounding)))
            return false;

        // Rounding moves a mode off the boundary by a root of epsilon, so a stable closed loop proves little.
        // The first test of that is cheap; the second also passes equations that are merely ill-conditioned.
        return IsSimpleRoot(iterate, rounding, linear)
            || (SolutionSize(correction) <= LargestCorrection * SolutionSize(iterate.X)
                && (isClearOfBoundary ??= Diagnosis.CriticalFrequency(equation.Hamiltonian.Scaled(scales)) is null));
    }

    // A mode on the boundary makes X a multiple root, which responds nonlinearly even to a change at rounding level.
    private bool IsSimpleRoot(RiccatiIterate iterate, Block<double> rounding, ILinearSolver linear)
    {
        var change = Block<double>.Diagonal(
            [.. scales.Select((_, i) => rounding[i, i] + Math.Abs(iterate.Residual[i, i]))]);
        return linear.TrySolve(change) is { } first
            && linear.TrySolve(equation.SecondOrderTerm(iterate, first)) is { } second
            && SolutionSize(second) <= LargestNonlinearity * SolutionSize(first);
    }

    private double SolutionSize(Block<double> x) => Size(equation.Data.ToStandardForm(x));

    private double Size(ReadOnlyBlock<double> term) => term.Scaled(stateScales, stateScales).Norm();
}
