using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Coupled;

/// <summary>The maximal solution of coupled Riccati equations. Its gains stabilise in mean square.</summary>
public sealed class CoupledDareResult : DenseIterationResult
{
    internal CoupledDareResult(Block<double>[] x, Block<double>[] gains, ResidualSize residual, int steps)
        : base(residual, steps)
    {
        X = [.. x.Select(part => part.AsMatrix())];
        Gains = [.. gains.Select(gain => gain.AsMatrix())];
        GainBlocks = gains;
    }

    /// <summary>The symmetric solution of each mode.</summary>
    public IReadOnlyList<Matrix<double>> X { get; }

    /// <summary>The m x n gain K of the feedback u = -K x in each mode.</summary>
    public IReadOnlyList<Matrix<double>> Gains { get; }

    internal Block<double>[] GainBlocks { get; }
}
