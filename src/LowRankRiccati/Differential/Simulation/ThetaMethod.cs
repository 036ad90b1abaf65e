namespace LowRankRiccati.Differential;

/// <summary>An implicit method whose substeps are x1 = x0 + tau (w x1' + (1 - w) x0').</summary>
public sealed record ThetaMethod
{
    private static readonly double Outer = 1 - Math.Sqrt(0.5);

    private static readonly (double, double)[] Euler = [(1, 1)], Trapezoid = [(1, 0.5)];

    // All three substeps have the same product of length and weight, and so share one matrix.
    private static readonly (double, double)[] Fractional =
        [(Outer, 2 * Outer), (1 - (2 * Outer), 1 - (2 * Outer)), (Outer, 2 * Outer)];

    private ThetaMethod(int order, (double, double)[] substeps, int steps) =>
        (Order, Substeps, Steps) = (order, substeps, steps);

    /// <summary>The order.</summary>
    public int Order { get; }

    /// <summary>The number of equal intervals. The result has the state at the end of each.</summary>
    public int Steps
    {
        get;
        init => field = Require.Positive(value, "The number of time steps");
    }

    /// <summary>How the intervals are divided further. If null, each is one step.</summary>
    public StepControl? Control { get; init; }

    /// <summary>For nonlinear plants, the relative change of the state at which Newton's method stops.</summary>
    public double Tolerance
    {
        get;
        init => field = Require.FinitePositive(value, "The tolerance");
    } = 1e-10;

    internal (double Share, double Weight)[] Substeps { get; }

    /// <summary>Order 1, with the strongest damping.</summary>
    /// <exception cref="InvalidInputException">The number of steps is not positive.</exception>
    public static ThetaMethod ImplicitEuler(int steps) => new(1, Euler, steps);

    /// <summary>Order 2, without damping: stiff components ring.</summary>
    /// <exception cref="InvalidInputException">The number of steps is not positive.</exception>
    public static ThetaMethod Trapezoidal(int steps) => new(2, Trapezoid, steps);

    /// <summary>Fractional-step-theta: order 2 in three substeps, which damp stiff components by 0.71.</summary>
    /// <exception cref="InvalidInputException">The number of steps is not positive.</exception>
    public static ThetaMethod FractionalStep(int steps) => new(2, Fractional, steps);
}
