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
    /// equation, and for splitting what compression drops over all steps. For splitting the default is 1e-10. For
    /// BDF it follows the error in time: 0.001 / steps^order, but between 1e-12 and 1e-7.
    /// </summary>
    public double Tolerance
    {
        get => field > 0 ? field : DefaultTolerance;
        init => field = Require.FinitePositive(value, "The tolerance");
    }

    /// <summary>
    /// Whether the result keeps X at every time. By default only the gains take memory for each step.
    /// </summary>
    public bool KeepSolutions { get; init; }

    /// <summary>Given each time with its X as soon as that is known, from the end of the horizon backwards.</summary>
    public Action<double, LowRankSolution>? OnSolution { get; init; }

    private protected virtual double DefaultTolerance => 1e-10;

    /// <summary>The states after each step back from the terminal one.</summary>
    internal abstract IEnumerable<State> Integrate(Horizon horizon, State terminal);
}
