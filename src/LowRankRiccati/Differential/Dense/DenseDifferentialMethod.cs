using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Differential;

/// <summary>A dense integrator with equal steps: <see cref="Anadromic"/> or <see cref="FlowDoubling"/>.</summary>
public abstract record DenseDifferentialMethod
{
    private protected DenseDifferentialMethod(int steps) => Steps = steps;

    /// <summary>The number of steps. The result has X after each.</summary>
    public int Steps
    {
        get;
        init => field = Require.Positive(value, "The number of time steps");
    }

    /// <summary>
    /// The largest <see cref="DenseDifferentialResult.ErrorEstimate"/> that passes. It does not change the steps.
    /// Infinity accepts any result.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = Require.Positive(value, "The tolerance");
    } = 1e-3;

    /// <summary>X after each step of length h, without end. It is not finite on a pole.</summary>
    /// <exception cref="SolverException">A step is impossible.</exception>
    internal abstract IEnumerable<Block<double>> Integrate(DenseDifferentialProblem problem, double h);

    /// <summary>The quotient V U^-1, which is not a number if U is singular.</summary>
    private protected static Block<double> Quotient(ReadOnlyBlock<double> v, ReadOnlyBlock<double> u) =>
        Lu<double>.TryCreate(u)?.SolveRight(v) ?? double.NaN * v;
}
