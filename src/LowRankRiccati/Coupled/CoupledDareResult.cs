using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Coupled;

/// <summary>The maximal solution of coupled Riccati equations. Its gains stabilise in mean square.</summary>
public sealed class CoupledDareResult : DenseResult
{
    internal CoupledDareResult(Block<double>[] gains, ResidualSize residual, Limit<Block<double>[]> limit)
        : base(residual, limit.Steps, limit.Reason)
    {
        X = [.. limit.State.Select(part => part.AsMatrix())];
        Gains = [.. gains.Select(gain => gain.AsMatrix())];
        GainBlocks = gains;
    }

    /// <summary>The symmetric solution of each mode.</summary>
    public IReadOnlyList<Matrix<double>> X { get; }

    /// <summary>The m x n gain K of the feedback u = -K x in each mode.</summary>
    public IReadOnlyList<Matrix<double>> Gains { get; }

    internal Block<double>[] GainBlocks { get; }
}
