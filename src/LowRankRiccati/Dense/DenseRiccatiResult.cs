using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The stabilising solution of a dense Riccati equation, with the evidence for it.</summary>
public sealed class DenseRiccatiResult : DenseResult
{
    internal DenseRiccatiResult(
        RiccatiIterate solution,
        ReadOnlyBlock<double> q,
        ReadOnlyBlock<double> correction,
        Complex[] poles,
        List<double> residuals,
        int steps)
        : base(solution.SizeFor(q), steps, StopReason.RoundingFloor)
    {
        (Solution, ClosedLoopEigenvalues) = (solution.X, poles);
        (X, Gain) = (solution.X.AsMatrix(), solution.Gain.AsMatrix());
        ResidualHistory = [.. residuals.Select(residual => (Size with { Norm = residual }).Relative)];
        ErrorEstimate = solution.X.Norm() == 0 ? 0 : correction.Norm() / solution.X.Norm();
    }

    /// <summary>The symmetric solution.</summary>
    public Matrix<double> X { get; }

    /// <summary>The m x n gain K of the feedback u = -K x.</summary>
    public Matrix<double> Gain { get; }

    /// <summary>The eigenvalues of (A - B K, E), computed from <see cref="Gain"/>. All are stable.</summary>
    public IReadOnlyList<Complex> ClosedLoopEigenvalues { get; }

    /// <summary>The relative residual of the method's own solution, and after each Newton step.</summary>
    public IReadOnlyList<double> ResidualHistory { get; }

    /// <summary>
    /// The relative change that one more Newton step would make to X. It is far above the residual where the equation
    /// is ill-conditioned.
    /// </summary>
    public double ErrorEstimate { get; }

    /// <summary>The Newton steps that refined the first solution.</summary>
    public int RefinementSteps => ResidualHistory.Count - 1;

    internal Block<double> Solution { get; }
}
