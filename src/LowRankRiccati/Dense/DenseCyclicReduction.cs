using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Cyclic reduction on a quadratic matrix equation. It converges like doubling, at twice the cost.</summary>
public sealed record DenseCyclicReduction : CayleyMethod
{
    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian) =>
        QuadraticEquation.Subspace(Transform(h), count, Tolerance, MaxSteps)?.Select(Graph.BasisOf);
}
