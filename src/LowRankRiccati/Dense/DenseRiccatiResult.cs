using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The stabilising solution of a dense Riccati equation, with the evidence for it.</summary>
public sealed class DenseRiccatiResult
{
    internal DenseRiccatiResult(
        RiccatiIterate solution,
        ReadOnlyBlock<double> q,
        ReadOnlyBlock<double> correction,
        Complex[] poles,
        List<double> residuals,
        int steps)
    {
        (Solution, ClosedLoopEigenvalues, Steps) = (solution.X, poles, steps);
        (X, Gain) = (solution.X.AsMatrix(), solution.Gain.AsMatrix());
        double terms = solution.Terms.Sum(term => term.Norm()), reference = q.Norm() == 0 ? terms : q.Norm();
        ResidualOverTerms = residuals[^1] == 0 ? 0 : residuals[^1] / terms;
        ResidualHistory = [.. residuals.Select(residual => residual == 0 ? 0 : residual / reference)];
        EstimatedError = solution.X.Norm() == 0 ? 0 : correction.Norm() / solution.X.Norm();
    }

    /// <summary>The symmetric solution.</summary>
    public Matrix<double> X { get; }

    /// <summary>The m x n gain K of the feedback u = -K x.</summary>
    public Matrix<double> Gain { get; }

    /// <summary>The eigenvalues of (A - B K, E), computed from <see cref="Gain"/>. All are stable.</summary>
    public IReadOnlyList<Complex> ClosedLoopEigenvalues { get; }

    /// <summary>The residual's Frobenius norm over that of Q, or <see cref="ResidualOverTerms"/> if Q = 0.</summary>
    public double Residual => ResidualHistory[^1];

    /// <summary>The <see cref="Residual"/> of the method's own solution, and after each Newton step.</summary>
    public IReadOnlyList<double> ResidualHistory { get; }

    /// <summary>The residual's norm over the sum of the norms of the equation's terms.</summary>
    public double ResidualOverTerms { get; }

    /// <summary>
    /// The relative change that one more Newton step would make to X. It is far above the residual where the equation
    /// is ill-conditioned.
    /// </summary>
    public double EstimatedError { get; }

    /// <summary>The steps of the method that found the first solution; zero for the Schur method.</summary>
    public int Steps { get; }

    /// <summary>The Newton steps that refined the first solution.</summary>
    public int RefinementSteps => ResidualHistory.Count - 1;

    internal Block<double> Solution { get; }
}
