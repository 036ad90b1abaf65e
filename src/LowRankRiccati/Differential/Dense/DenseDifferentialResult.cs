using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>The solution of a <see cref="DenseDifferentialProblem"/> at equally spaced times.</summary>
public sealed class DenseDifferentialResult
{
    internal DenseDifferentialResult(
        double[] times, Matrix<double>[] solutions, double errorEstimate, bool converged) =>
        (Times, Solutions, ErrorEstimate, Converged) = (times, solutions, errorEstimate, converged);

    /// <summary>Whether the run reached the end time, with an error estimate within the tolerance.</summary>
    public bool Converged { get; }

    /// <summary>The times in the order of the integration, from the start time on.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>X at each of those times. It is huge or not finite where a time falls on a pole.</summary>
    public IReadOnlyList<Matrix<double>> Solutions { get; }

    /// <summary>X at the last time.</summary>
    public Matrix<double> X => Solutions[^1];

    /// <summary>
    /// How far <see cref="X"/> is from the result of a second run with about twice the steps. That is relative to the
    /// norm of X, or to its median over time if that is larger.
    /// </summary>
    public double ErrorEstimate { get; }
}
