using LowRankRiccati.Doubling;

namespace LowRankRiccati.Dense;

/// <summary>When an iteration for a dense nonsymmetric, coupled or nonlinear equation ends.</summary>
public abstract record DenseIteration
{
    private protected DenseIteration(double tolerance, int maxSteps) => (Tolerance, MaxSteps) = (tolerance, maxSteps);

    /// <summary>The relative size at which the iteration ends. Each method says what it measures.</summary>
    public double Tolerance
    {
        get;
        init => field = Require.NonNegative(value, "The tolerance");
    }

    /// <summary>The steps after which the iteration has failed.</summary>
    public int MaxSteps
    {
        get;
        init => field = Require.Positive(value, "The number of steps");
    }

    internal Limit<TState> Run<TState>(TState start, Func<TState, TState?> step, Func<TState, double> distance)
        where TState : class => Limit.Of(start, step, distance, Tolerance, MaxSteps);

    /// <summary>
    /// The change of an iterate, or zero if rounding alone keeps it up. The residual tells, once it ceases to fall.
    /// </summary>
    internal static double ChangeAboveRounding(double change, double previous, Func<ResidualSize?> residual) =>
        change >= previous && change < 1e-6 && residual()?.AboveRounding == 0 ? 0 : change;

    /// <summary>Whether a residual confirms an iteration that ended because its iterates ceased to change.</summary>
    internal bool Confirms(ResidualSize residual) => residual.OverTerms <= Math.Max(1e-10, 10 * Tolerance);
}
