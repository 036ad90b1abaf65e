using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>ALI, the alternately linearised implicit iteration: two factorisations per step.</summary>
public sealed record Ali : LinearIteration
{
    internal override Block<double>? Step(MMatrixEquation equation, Block<double> x) =>
        Lu<double>.TryCreate(equation.Graph.Restriction(x).Shifted(Shift(equation)))
            ?.Solve(equation.Graph.Residual(x).Transposed.ToBlock(), transposed: true) is { } correction
            ? CorrectFromLeft(equation, correction.Transposed.ToBlock().Add(1, x), times: 1)
            : null;
}
