using System.Numerics;
using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>A solution of a general nonsymmetric Riccati equation. Its diagnostics are computed at first use.</summary>
public sealed class DenseNonsymmetricResult : DenseResult
{
    private readonly Block<double> restriction;
    private readonly SylvesterOperator derivative;
    private double? separation;
    private double? condition;

    internal DenseNonsymmetricResult(GraphEquation equation, Limit<Block<double>> limit)
        : base(equation.Measure(limit.State), limit.Steps, limit.Reason)
    {
        var x = limit.State;
        (restriction, derivative, X) = (equation.Restriction(x), equation.Derivative(x), x.AsMatrix());
    }

    /// <summary>The solution, m x n.</summary>
    public Matrix<double> X { get; }

    /// <summary>The eigenvalues of A11 + A12 X. They are n of those of H, and tell which solution this is.</summary>
    public IReadOnlyList<Complex> Eigenvalues => field ??= RealSchur.EigenvaluesOf(restriction);

    /// <summary>
    /// An estimate of sep(A11 + A12 X, A22 - X A12). To first order, the error of X is at most the residual's norm
    /// over this.
    /// </summary>
    public double Separation => separation ??= derivative.Separation;

    /// <summary>An estimate of the condition number of Newton's operator at X; infinite at a multiple root.</summary>
    public double Condition => condition ??= Separation == 0 ? double.PositiveInfinity : derivative.Norm / Separation;
}
