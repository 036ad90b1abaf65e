using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>The minimal nonnegative solution of an M-matrix Riccati equation.</summary>
public sealed class MMatrixResult : DenseResult
{
    private readonly MMatrixEquation equation;
    private readonly Block<double> x;
    private readonly Block<double>? y;

    internal MMatrixResult(MMatrixEquation equation, Block<double> x, Block<double>? y, int steps, StopReason reason)
        : base(equation.Graph.Measure(x), steps, reason) =>
        (this.equation, this.x, this.y, X) = (equation, x, y, x.Clone().AsMatrix());

    /// <summary>The solution, m x n.</summary>
    public Matrix<double> X { get; }

    /// <summary>
    /// The minimal nonnegative solution of Y B Y - Y A - D Y + C = 0, n x m. Entrywise doubling finds it along with X;
    /// after any other method, the first use runs that.
    /// </summary>
    public Matrix<double> Dual => field ??= y?.AsMatrix() ?? new Adda().Solve(equation.Dual).X;

    /// <summary>
    /// u1'v1 - u2'v2 for the null vectors of a singular M with u'v = 1, and null for a nonsingular M. It is positive
    /// for a positive recurrent model, zero for a critical one, and negative for a transient one.
    /// </summary>
    public double? Drift => equation.Drift;

    /// <summary>
    /// The largest entry of the residual, each relative to that of diag(A) X + X diag(D). It is at rounding level only
    /// if the small entries of X are right too.
    /// </summary>
    public double EntrywiseResidual => equation.EntrywiseResidual(x);
}
