namespace LowRankRiccati.Reduction;

/// <summary>A way to reduce a system from its low-rank Gramians: <see cref="Lrsrm"/> or <see cref="Dspmr"/>.</summary>
public abstract record ReductionMethod
{
    private const double DefaultTruncation = 1e-6;

    private protected ReductionMethod()
    {
    }

    /// <summary>The most states to keep. Above the numerical rank it is lowered, with a notice.</summary>
    public int? Order
    {
        get;
        init => field = value is { } order ? Require.Positive(order, "The order") : null;
    }

    /// <summary>
    /// Drops the states whose Hankel value, relative to the largest, is below this. If null, it is zero when an
    /// <see cref="Order"/> is given and 1e-6 otherwise.
    /// </summary>
    public double? TruncationTolerance
    {
        get;
        init => field = value is null or (>= 0 and <= 1)
            ? value
            : throw new InvalidInputException(
                $"The truncation tolerance must be between 0 and 1, but is {Text.Of(value.Value)}.");
    }

    /// <summary>
    /// The iteration for both Gramians. Small Hankel values and lightly damped modes ask more of it than a Gramian
    /// alone does, so by default it has a tolerance of 1e-12 and 3000 steps.
    /// </summary>
    public Adi Adi { get; init; } = new() { Tolerance = 1e-12, MaxSteps = 3000 };

    internal abstract Projection Project(GramianFactors gramians);

    /// <summary>How many of the directions with these descending weights to keep.</summary>
    private protected int Kept(double[] weights)
    {
        double tolerance = TruncationTolerance ?? (Order is null ? DefaultTruncation : 0);
        return Math.Min(Order ?? int.MaxValue, weights.Count(weight => weight >= tolerance * weights[0]));
    }

    private protected int? LoweredFrom(double[] weights) =>
        Order > weights.Length && Kept(weights) == weights.Length ? Order : null;
}
