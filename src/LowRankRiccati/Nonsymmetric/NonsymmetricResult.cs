using LowRankRiccati.Iteration;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>The solution X = U V' of a nonsymmetric Riccati equation, with its checks.</summary>
public sealed class NonsymmetricResult : SolverResult
{
    internal NonsymmetricResult(Outcome outcome, Matrix<double> u, Matrix<double> v, WorkReport work)
        : base(outcome, work) => (U, V) = (u, v);

    /// <summary>The left factor, m x k.</summary>
    public Matrix<double> U { get; }

    /// <summary>The right factor, n x k.</summary>
    public Matrix<double> V { get; }
}
