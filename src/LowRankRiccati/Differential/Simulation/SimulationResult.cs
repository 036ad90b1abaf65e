using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>A simulated run.</summary>
public sealed class SimulationResult
{
    private TimeGrid? grid;

    internal SimulationResult()
    {
    }

    /// <summary>Whether every step succeeded, up to the end time.</summary>
    public bool Converged { get; internal init; }

    /// <summary>The start time and the end of each interval.</summary>
    public IReadOnlyList<double> Times { get; internal init; } = [];

    /// <summary>x at those times. The algebraic unknowns of the first are made consistent.</summary>
    public IReadOnlyList<Vector<double>> States { get; internal init; } = [];

    /// <summary>u at those times.</summary>
    public IReadOnlyList<Vector<double>> Inputs { get; internal init; } = [];

    /// <summary>The integral of the running cost and, if the run is complete, the terminal cost.</summary>
    public double Cost { get; internal init; }

    /// <summary>The end of each accepted step, which shows where the step control divided the intervals.</summary>
    public IReadOnlyList<double> StepTimes { get; internal init; } = [];

    /// <summary>The steps that were repeated with a shorter length.</summary>
    public int RejectedSteps { get; internal init; }

    /// <summary>The steps that missed the tolerance of the step control, but could not be shortened.</summary>
    public int ForcedSteps { get; internal init; }

    /// <summary>The number of factorisations.</summary>
    public int Factorizations { get; internal init; }

    /// <summary>x at any time of the run, linear between <see cref="Times"/>.</summary>
    /// <exception cref="InvalidInputException">The time is outside the run.</exception>
    public Vector<double> StateAt(double time) => (grid ??= new(Times)).Weights(time, degree: 1)
        .Select(node => node.Weight * States[node.Index])
        .Aggregate((sum, term) => sum + term);
}
