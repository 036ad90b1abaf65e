namespace LowRankRiccati.Differential;

/// <summary>A low-rank integrator with equal steps: <see cref="Bdf"/> or <see cref="Splitting"/>.</summary>
public abstract record DifferentialMethod
{
    private protected DifferentialMethod(int steps) => Steps = steps;

    /// <summary>The number of steps, which decides the error of the discretisation in time.</summary>
    public int Steps
    {
        get;
        init => field = Require.Positive(value, "The number of time steps");
    }

    /// <summary>
    /// The relative error allowed beside that of the discretisation: for BDF the residual of each step's algebraic
    /// equation, and for splitting what compression drops over all steps.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = Require.Positive(Require.NonNegative(value, "The tolerance"), "The tolerance");
    } = 1e-10;

    /// <summary>
    /// Whether the result keeps X at every time. By default only the gains take memory for each step.
    /// </summary>
    public bool KeepSolutions { get; init; }

    /// <summary>Given each time with its X as soon as that is known, from the end of the horizon backwards.</summary>
    public Action<double, LowRankSolution>? OnSolution { get; init; }

    /// <summary>The states after each step back from the terminal one.</summary>
    internal abstract IEnumerable<State> Integrate(Horizon horizon, State terminal);
}
