namespace LowRankRiccati.Usfs;

/// <summary>How an iterative family solves with a A + e E.</summary>
public sealed record KrylovOptions
{
    /// <summary>Setting up a preconditioner, in iterative solves with one column: new shifts are cheap.</summary>
    internal const double PreconditionerCost = 0.3;

    /// <summary>The iteration.</summary>
    public KrylovMethod Method
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// The smallest relative residual to aim for. ADI asks for less as its own residual falls, and a residual at the
    /// level of rounding is always accepted. At most 1e-8, which the search for unstable modes needs.
    /// </summary>
    public double Tolerance
    {
        get;
        init => field = value is >= 0 and <= 1e-8
            ? value
            : throw new InvalidInputException("The inner tolerance must be between 0 and 1e-8.");
    } = 1e-14;

    /// <summary>The iterations for one column after which a solve has failed.</summary>
    public int MaxIterations
    {
        get;
        init => field = Require.Positive(value, "The iteration limit");
    } = 2000;

    /// <summary>The most vectors that GMRES stores before it restarts.</summary>
    public int Restart
    {
        get;
        init => field = Require.Positive(value, "The restart length");
    } = 60;

    /// <summary>Whether to save memory by building the preconditioner for each solve, not for each shift.</summary>
    public bool RebuildPreconditioner { get; init; }
}
