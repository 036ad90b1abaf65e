using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Differential;

/// <summary>
/// Alternates the flows of the quadratic term and of the rest: Stillfjord, "Low-rank second-order splitting of
/// large-scale differential Riccati equations" (2015). Coefficients are frozen at the middle of each step, which keeps
/// both orders. It solves no algebraic equation, but needs steps that resolve the fastest action of the feedback,
/// and fails if they are far too long for that.
/// </summary>
public sealed record Splitting : DifferentialMethod
{
    // The quadratic flow leaves a step times the feedback's rate below 2, however large the terminal cost. Twice that
    // is the work of a single affine flow, and the gain is then wrong in its first digit.
    private const double MaxStiffness = 4;

    private Splitting(int order, int steps)
        : base(steps) => Order = order;

    /// <summary>1 for Lie and 2 for Strang.</summary>
    public int Order { get; }

    /// <summary>A step of the quadratic flow, then one of the affine flow.</summary>
    public static Splitting Lie(int steps) => new(order: 1, steps);

    /// <summary>A step of the affine flow between two half steps of the quadratic flow.</summary>
    public static Splitting Strang(int steps) => new(order: 2, steps);

    internal override IEnumerable<State> Integrate(Horizon horizon, State terminal)
    {
        var (state, tau) = (terminal, horizon.StepSize);
        AffineFlow? affine = null;
        for (int k = 1; k <= Steps; k++)
        {
            var middle = horizon.At(k - 0.5);
            var (equation, rows) = (middle.Equation, middle.Equation.Rows);
            affine = affine?.Equation == equation ? affine : new AffineFlow(equation, tau);

            var moved = affine.Apply(QuadraticFlow(equation, middle.Adopt(state), tau / Order));
            double budget = Tolerance / Steps * Sketching.Norm(moved, rows);
            var x = Sketching.Compress(v => moved.Times(v, rows), state.X.Rank, budget, rows);
            RequireResolved(equation, x, tau);
            x = Order == 2 ? QuadraticFlow(equation, x, tau / 2) : x;

            var now = horizon.At(k);
            yield return state = state with { At = now, X = now.Adopt(state with { At = middle, X = x }) };
        }
    }

    // The feedback acts at the rates that are the eigenvalues of B' X B.
    private static void RequireResolved(Equation equation, LowRank x, double tau)
    {
        var rates = x with { Factor = equation.Rows.Inner(equation.Loop.B, x.Factor) };
        if (!rates.Factor.IsEmpty && tau * new SymmetricEigen(rates.ToDense()).Values.Max(Math.Abs) > MaxStiffness)
        {
            throw new SolverException(
                FailureReason.NotConverged,
                "The feedback acts much faster than a step of splitting: take more steps, or use BDF.");
        }
    }

    // X' = -X B J B' X keeps the factor, and turns the core D into (D + t Z' B J B' Z)^-1, since D is its own inverse.
    private static LowRank QuadraticFlow(Equation equation, LowRank x, double time)
    {
        if (x.Rank == 0)
            return x;
        var g = equation.Inputs with { Factor = equation.Rows.Inner(x.Factor, equation.Loop.B) };
        var inverse = LowRank.Of(x.Core.Add(time, g.ToDense()));

        // A change of inertia is a pole. Columns that mere rounding made negative are far too small to cause one.
        return inverse.Rank == x.Rank && inverse.Signs.Sum() == x.Signs.Sum()
            ? x.Factor * inverse.Inverse()
            : throw new SolverException(FailureReason.NoSolution, "The solution escapes to infinity.");
    }
}
