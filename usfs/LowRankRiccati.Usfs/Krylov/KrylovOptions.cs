namespace LowRankRiccati.Usfs;

/// <summary>The iteration that solves with a A + e E.</summary>
public enum KrylovMethod
{
    /// <summary>Conjugate gradients while the matrix appears symmetric and definite, and GMRES otherwise.</summary>
    Auto,

    /// <summary>For symmetric A, E and preconditioner. With a real shift the matrix must be definite too.</summary>
    ConjugateGradients,

    /// <summary>Restarted GMRES: the most robust, at the price of storing its basis.</summary>
    Gmres,

    /// <summary>QMR: little memory, but each iteration also applies the transposes.</summary>
    Qmr,
}

/// <summary>How an iterative family solves with a A + e E.</summary>
public sealed record KrylovOptions
{
    /// <summary>Setting up a preconditioner, in iterative solves with one column: new shifts are cheap.</summary>
    internal const double PreconditionerCost = 0.3;

    /// <summary>The iteration.</summary>
    public KrylovMethod Method { get; init; }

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
        init => field = value > 0 ? value : throw new InvalidInputException("The iteration limit must be positive.");
    } = 2000;

    /// <summary>The most vectors that GMRES stores before it restarts.</summary>
    public int Restart
    {
        get;
        init => field = value > 0 ? value : throw new InvalidInputException("The restart length must be positive.");
    } = 60;

    /// <summary>Whether to save memory by building the preconditioner for each solve, not for each shift.</summary>
    public bool RebuildPreconditioner { get; init; }
}
