using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>A plant, its initial state and the control law u = u_ref(t) - K(t) (x - x_ref(t)).</summary>
public sealed record SimulationProblem
{
    /// <summary>The linear plant of a control problem, with that problem's horizon and cost.</summary>
    /// <exception cref="InvalidInputException">Its pencil includes the derivative of E.</exception>
    public SimulationProblem(DifferentialRiccatiProblem plant, Vector<double> initialState)
        : this(new LinearDynamics(plant), initialState, plant.EndTime) => StartTime = plant.StartTime;

    /// <summary>A nonlinear plant.</summary>
    public SimulationProblem(NonlinearPlant plant, Vector<double> initialState, double endTime)
        : this(new NonlinearDynamics(plant), initialState, endTime)
    {
    }

    private SimulationProblem(Dynamics dynamics, Vector<double> initialState, double endTime)
    {
        ArgumentNullException.ThrowIfNull(initialState);
        (Dynamics, EndTime) = (dynamics, endTime);
        InitialState = initialState.ToColumn("The initial state", initialState.Count);
    }

    /// <summary>The time of the initial state.</summary>
    public double StartTime { get; init; }

    /// <summary>Where the simulation ends.</summary>
    public double EndTime { get; }

    /// <summary>K, which is linear between its times. If null, the loop is open.</summary>
    public GainSchedule? Gain { get; init; }

    /// <summary>x_ref, such as <see cref="SimulationResult.StateAt"/> of an earlier run; zero if null.</summary>
    public Func<double, Vector<double>>? ReferenceState { get; init; }

    /// <summary>u_ref; zero if null.</summary>
    public Func<double, Vector<double>>? ReferenceInput { get; init; }

    internal Dynamics Dynamics { get; }

    internal ReadOnlyBlock<double> InitialState { get; }

    internal ControlLaw LawAt(double time)
    {
        var (n, m) = (InitialState.RowCount, Dynamics.InputsAt(time));
        MatrixArgument? gain = Gain?.At(time);
        gain?.RequireShape("The gain", m, n, $"there are {m} inputs and {n} states");
        return new(
            gain?.ToBlock("The gain") ?? new(m, n),
            ReferenceState?.Invoke(time).ToColumn("The reference state", n) ?? new(n, 1),
            ReferenceInput?.Invoke(time).ToColumn("The reference input", m) ?? new(m, 1));
    }
}
