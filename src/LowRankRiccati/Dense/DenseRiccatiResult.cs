using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The stabilising solution of a dense Riccati equation, with the evidence for it.</summary>
public sealed class DenseRiccatiResult
{
    internal DenseRiccatiResult(
        CareIterate solution, ReadOnlyBlock<double> q, ReadOnlyBlock<double> correction, Complex[] poles, int steps)
    {
        (Solution, ClosedLoopEigenvalues, RefinementSteps) = (solution.X, poles, steps);
        (X, Gain) = (solution.X.AsMatrix(), solution.Gain.AsMatrix());
        double residual = solution.Residual.Norm();
        double terms = solution.Linear.Norm() + solution.Quadratic.Norm() + q.Norm();
        ResidualOverTerms = residual == 0 ? 0 : residual / terms;
        Residual = q.Norm() == 0 ? ResidualOverTerms : residual / q.Norm();
        EstimatedError = solution.X.Norm() == 0 ? 0 : correction.Norm() / solution.X.Norm();
    }

    /// <summary>The symmetric solution.</summary>
    public Matrix<double> X { get; }

    /// <summary>The m x n gain K of the feedback u = -K x.</summary>
    public Matrix<double> Gain { get; }

    /// <summary>The eigenvalues of (A - B K, E), computed from <see cref="Gain"/>. All are stable.</summary>
    public IReadOnlyList<Complex> ClosedLoopEigenvalues { get; }

    /// <summary>The residual's Frobenius norm over that of Q, or <see cref="ResidualOverTerms"/> if Q = 0.</summary>
    public double Residual { get; }

    /// <summary>The residual's norm over the sum of the norms of the equation's terms.</summary>
    public double ResidualOverTerms { get; }

    /// <summary>
    /// The relative change that one more Newton step would make to X. It is far above the residual where the equation
    /// is ill-conditioned.
    /// </summary>
    public double EstimatedError { get; }

    /// <summary>The Newton steps that refined the first solution.</summary>
    public int RefinementSteps { get; }

    internal Block<double> Solution { get; }
}
