using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using static System.FormattableString;

namespace LowRankRiccati.Differential;

/// <summary>
/// A small differential Riccati equation for X, n x m, which need be neither symmetric nor square:
/// <code>X' = A21 - X A11 + A22 X - X A12 X,</code>
/// where A = [A11 A12; A21 A22] and A11 is m x m. Its solution is V U^-1, where [U; V]' = A [U; V].
/// </summary>
public sealed record DenseDifferentialProblem
{
    private readonly Func<double, MatrixArgument>? varying;

    /// <summary>An equation with a constant A.</summary>
    /// <param name="a">A, of order m + n.</param>
    /// <param name="initial">X at the start time, n x m.</param>
    /// <param name="endTime">Where the integration ends. It may be before the start time.</param>
    /// <exception cref="InvalidInputException">A size is wrong, or an entry is not finite.</exception>
    public DenseDifferentialProblem(MatrixArgument a, MatrixArgument initial, double endTime)
        : this(initial, endTime) => Constant = Checked(a ?? throw new ArgumentNullException(nameof(a)), "A");

    /// <summary>An equation whose A changes with time.</summary>
    /// <param name="a">A at any time, of order m + n.</param>
    /// <param name="initial">X at the start time, n x m.</param>
    /// <param name="endTime">Where the integration ends. It may be before the start time.</param>
    /// <exception cref="InvalidInputException">An entry of the initial value is not finite.</exception>
    public DenseDifferentialProblem(Func<double, MatrixArgument> a, MatrixArgument initial, double endTime)
        : this(initial, endTime) => varying = a ?? throw new ArgumentNullException(nameof(a));

    private DenseDifferentialProblem(MatrixArgument initial, double endTime)
    {
        ArgumentNullException.ThrowIfNull(initial);
        (Initial, EndTime) = (initial.ToBlock("The initial value"), endTime);
        if (Initial.IsEmpty)
            throw new InvalidInputException("The initial value is empty.");
    }

    /// <summary>The time of the initial value; zero by default.</summary>
    public double StartTime { get; init; }

    /// <summary>Where the integration ends.</summary>
    public double EndTime { get; }

    /// <summary>Given a time and j from 1 to 4, the j-th derivative of A there. Only some schemes ask for it.</summary>
    public Func<double, int, MatrixArgument>? Derivative { get; init; }

    internal ReadOnlyBlock<double> Initial { get; }

    /// <summary>A, or null if it changes with time.</summary>
    internal ReadOnlyBlock<double>? Constant { get; }

    /// <summary>
    /// The control equation, which runs backwards from the horizon to zero:
    /// <code>-dX/dt = A' X + X A - X B R^-1 B' X + Q.</code>
    /// </summary>
    /// <param name="a">A, n x n.</param>
    /// <param name="b">B, n x m.</param>
    /// <param name="q">Q, symmetric.</param>
    /// <param name="horizon">The time of the terminal value.</param>
    /// <param name="r">R, symmetric and nonsingular; the identity if null.</param>
    /// <param name="terminal">The terminal value, symmetric; zero if null.</param>
    /// <exception cref="InvalidInputException">The matrices make no equation.</exception>
    public static DenseDifferentialProblem Control(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument q,
        double horizon,
        MatrixArgument? r = null,
        MatrixArgument? terminal = null)
    {
        const string Name = "The terminal value";
        var (data, weight) = RiccatiData.Import(a, b, q, r, e: null, s: null);
        var hamiltonian = data.StandardForm(right => Invertible.Of(weight, "R").Solve(right)).ToBlock();
        int n = data.Order;
        var x = terminal?.RequireShape(Name, n, n, "A is").ToSymmetricBlock(Name) ?? new(n, n);
        return new(hamiltonian.AsMatrix(), x.AsMatrix(), 0) { StartTime = Require.Positive(horizon, "The horizon") };
    }

    internal ReadOnlyBlock<double> At(double time) =>
        Constant ?? Checked(varying!(time), Invariant($"At t = {time:g6}, A"));

    internal Block<double> DerivativeAt(double time, int order) => Derivative is null
        ? throw new InvalidInputException("This scheme needs derivatives of A: supply them, or choose differences.")
        : Checked(Derivative(time, order), Invariant($"At t = {time:g6}, derivative {order} of A"));

    private Block<double> Checked(MatrixArgument? a, string name)
    {
        int n = Initial.RowCount, m = Initial.ColumnCount;
        return a?.RequireShape(name, m + n, m + n, $"X is {n} x {m}").ToBlock(name)
            ?? throw new InvalidInputException($"{name} is missing.");
    }
}
