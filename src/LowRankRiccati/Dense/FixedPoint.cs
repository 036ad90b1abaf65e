using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>
/// The iteration X = A'(X^-1 + G)^-1 A + Q from X = Q, with G = B R^-1 B', for discrete time only. Its error falls by
/// the square of the closed loop's spectral radius in each step, of which it takes at most 10,000 by default.
/// </summary>
public sealed record FixedPoint() : DenseRiccatiMethod(maxSteps: 10_000)
{
    /// <summary>
    /// Whether one step of Schulz's iteration replaces the outer inverse. Q must then be positive definite.
    /// </summary>
    public bool Schulz { get; init; }

    /// <summary>The iteration ends once X changes by less than this, relatively.</summary>
    public double Tolerance
    {
        get;
        init => field = Require.NonNegative(value, "The tolerance");
    } = 1e-12;

    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation) =>
        equation is DareEquation { StandardForm: not null } discrete
            ? discrete.TrySolveStandardForm(Iterate)
            : throw new InvalidInputException("The fixed-point iteration needs discrete time and a nonsingular R.");

    internal Limit<Block<double>> Iterate(Hamiltonian form)
    {
        var (a, g, q) = form;
        var identity = Block<double>.Identity(form.Order);
        if (Schulz && Cholesky.TryFactor(q) is null)
            throw new InvalidInputException("The Schulz iteration needs a positive definite Q.");
        return Inverse(q) is { } first
            ? Limit.Of(new State(q, first, double.MaxValue), Step, state => state.Change, Tolerance, MaxSteps)
                .Select(state => state.X)
            : new(q, 0, StopReason.Breakdown);

        State? Step(State state)
        {
            var (x, y) = ((a.Transposed * state.Y * a).SymmetricPart().Add(1, q), state.Y);
            var next = Schulz
                ? Lu<double>.TryCreate(x)?.Solve(y).AddProduct(1, g, y) is { } product ? (2 * y) - (y * product) : null
                : Inverse(x);
            double change = (x - state.X).Norm();
            return next is null ? null : new(x, next.SymmetricPart(), change == 0 ? 0 : change / x.Norm());
        }

        // (X^-1 + G)^-1 in a form that does not need X^-1.
        Block<double>? Inverse(Block<double> x) => Lu<double>.TryCreate(identity + (x * g))?.Solve(x);
    }

    private sealed record State(Block<double> X, Block<double> Y, double Change);
}
