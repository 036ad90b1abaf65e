namespace LowRankRiccati;

/// <summary>The stopping criteria that all iterations share. The first one that is met ends the iteration.</summary>
public abstract record IterativeMethod
{
    private protected IterativeMethod(int maxSteps) => MaxSteps = maxSteps;

    /// <summary>
    /// The residual to reach, in the Frobenius norm and relative to the constant term. Zero sets no target: the other
    /// criteria alone end the iteration, and a large residual is then reported but is no failure.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = Require.NonNegative(value, "The tolerance");
    } = 1e-10;

    /// <summary>The most steps to take. A complex pair of shifts counts as two.</summary>
    public int MaxSteps
    {
        get;
        init => field = Require.Positive(value, "The number of steps");
    }

    /// <summary>
    /// Whether to stop once the residual has ceased to fall, by LYAPACK's rule. ADI and RADI then compute the residual
    /// from the factor at every step, which takes O(n k^2) and is not possible with feedback only.
    /// </summary>
    public bool StopOnStagnation { get; init; }

    /// <summary>
    /// Stops once the iterate changes by less than this, relatively; zero never does. ADI and RADI compare the trace of
    /// the update with that of X, for ten steps in a row. Newton's method looks at the change of the gain.
    /// </summary>
    public double ChangeTolerance
    {
        get;
        init => field = Require.NonNegative(value, "The change tolerance");
    }
}
