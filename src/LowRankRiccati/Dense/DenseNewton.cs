using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// Newton's method: Kleinman's in continuous time, Hewer's in discrete time. It also refines a given solution. Its
/// steps count as <see cref="DenseRiccatiResult.RefinementSteps"/>, and are at most 100 by default.
/// </summary>
public sealed record DenseNewton() : DenseRiccatiMethod(maxSteps: 100)
{
    /// <summary>A stabilising X to start from. By default zero, or the Schur solution for an unstable A.</summary>
    public MatrixArgument? InitialSolution { get; init; }

    /// <summary>Whether each step has the length that minimises the residual, within Sima's safeguards.</summary>
    public bool LineSearch { get; init; } = true;

    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation)
    {
        int n = equation.Data.Order;
        var start = InitialSolution?.RequireShape("The initial X", n, n, "A is").ToSymmetricBlock("The initial X")
            ?? new Block<double>(n, n);
        var newton = new NewtonRefinement(equation, equation.Scales)
        {
            MaxSteps = MaxSteps,
            Search = LineSearch ? new SafeguardedSearch(equation) : null,
        };
        return newton.Stabilises(start) ? newton.TryRefine(start, steps: 0)
            : InitialSolution is null ? new DenseSchur().TrySolve(equation)
            : throw new SolverException(FailureReason.Unstable, "The initial X does not stabilise the system.");
    }
}
