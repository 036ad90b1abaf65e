using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Cyclic reduction on a quadratic matrix equation. It converges like doubling, with twice the flops.</summary>
public sealed record CyclicReduction : CayleyMethod
{
    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian) =>
        QuadraticEquation.Subspace(Transform(h), count, Tolerance, MaxSteps)?.Select(Graph);
}
