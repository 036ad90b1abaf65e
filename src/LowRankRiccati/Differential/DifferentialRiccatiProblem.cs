namespace LowRankRiccati.Differential;

/// <summary>
/// Control of E(t) x' = A(t) x + B(t) u over a finite horizon, at the running cost of a <see cref="RiccatiProblem"/>.
/// The cost to go is x' E' X E x, and the optimal input is u = -K x with K = R^-1 (B' X E + S'), where
/// <code>-d/dt (E' X E) = A' X E + E' X A - K' R K + C' Q C.</code>
/// With B = 0 this is a differential Lyapunov equation.
/// </summary>
public sealed record DifferentialRiccatiProblem
{
    private readonly Func<double, RiccatiProblem> coefficients;

    /// <summary>A problem whose matrices are constant, which lets the steps share their factorisations.</summary>
    /// <param name="coefficients">The pencil, B, C and the weights.</param>
    /// <param name="endTime">The end of the horizon.</param>
    public DifferentialRiccatiProblem(RiccatiProblem coefficients, double endTime)
        : this(_ => coefficients, endTime) => ArgumentNullException.ThrowIfNull(coefficients);

    /// <summary>
    /// A problem whose matrices change with time. Sparse pencils that the callback makes share their symbolic analysis
    /// while the pattern stays the same. If it returns the same pencil again, the factorisations are shared too.
    /// </summary>
    /// <param name="coefficients">
    /// The pencil, B, C and the weights at any time of the horizon, such as <see cref="SnapshotTable.At"/>.
    /// </param>
    /// <param name="endTime">The end of the horizon.</param>
    public DifferentialRiccatiProblem(Func<double, RiccatiProblem> coefficients, double endTime) =>
        (this.coefficients, EndTime) = (coefficients ?? throw new ArgumentNullException(nameof(coefficients)), endTime);

    /// <summary>The start of the horizon; zero by default.</summary>
    public double StartTime { get; init; }

    /// <summary>The end of the horizon, where the integration begins.</summary>
    public double EndTime { get; }

    /// <summary>G, r x n with few rows, for the terminal cost x' G' W G x. If null, there is none.</summary>
    public MatrixArgument? TerminalOutput { get; init; }

    /// <summary>W in the terminal cost: symmetric, r x r, and the identity if null.</summary>
    public MatrixArgument? TerminalWeight { get; init; }

    /// <summary>
    /// Whether the caller supplies dE/dt, by giving the pencil (A + dE/dt, E). That is also the pencil of a plant
    /// written as d/dt (E x) = A x + B u. By default the pencil is (A, E), and E' X E is differenced as a whole.
    /// </summary>
    public bool PencilIncludesEDerivative { get; init; }

    internal RiccatiProblem At(double time) =>
        coefficients(time) ?? throw new InvalidInputException("The callback returned no coefficients.");
}
