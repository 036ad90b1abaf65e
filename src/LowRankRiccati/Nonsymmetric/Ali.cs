using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>ALI, the alternately linearised implicit iteration: two factorisations per step.</summary>
public sealed record Ali : LinearIteration
{
    internal override Block<double>? Step(MMatrixEquation equation, Block<double> x) =>
        Lu<double>.TryCreate(equation.Graph.Restriction(x).Shifted(Shift(equation)))
            ?.SolveRight(equation.Graph.Residual(x)) is { } correction
            ? CorrectFromLeft(equation, correction.Add(1, x), times: 1)
            : null;
}
