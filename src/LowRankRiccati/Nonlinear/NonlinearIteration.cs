using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>The step of an iteration for a nonlinear matrix equation.</summary>
public enum NonlinearScheme
{
    /// <summary>Solves for the X in X^r. Linear.</summary>
    FixedPoint,

    /// <summary>
    /// The fixed point with one step of Schulz's iteration for the inverse of M(X). For r = 1, added terms and negative
    /// exponents; it needs only products if all of these are -1.
    /// </summary>
    Schulz,

    /// <summary>The same, with the inverse of the previous M(X). It takes about twice the steps.</summary>
    SimultaneousSchulz,

    /// <summary>For X + sum A' X^-1 A = I: one product fewer per step than Schulz, but more steps.</summary>
    SymmetrizedProduct,

    /// <summary>Newton's method with a matrix-free inner solver. Quadratic.</summary>
    Newton,
}

/// <summary>
/// An iteration that ends once the residual relative to Q is within the tolerance, 1e-14 by default, or at rounding
/// level. The inversion-free schemes watch the relative change instead. By default Newton's method takes at most 100
/// steps, and the others 1000.
/// </summary>
/// <param name="Scheme">The step.</param>
public sealed record NonlinearIteration(NonlinearScheme Scheme = NonlinearScheme.FixedPoint)
    : DenseIteration(1e-14, Scheme == NonlinearScheme.Newton ? 100 : 1000)
{
    /// <summary>The X to start from; Q^(1/r) by default.</summary>
    public MatrixArgument? InitialSolution { get; init; }

    /// <summary>The fixed point, and Newton's method from its best iterate if it does not converge.</summary>
    internal static NonlinearResult SolveByDefault(PowerEquation equation)
    {
        var (method, newton) = (new NonlinearIteration(), new NonlinearIteration(NonlinearScheme.Newton));
        var limit = method.Iterate(equation, method.First(equation));
        if (limit.Reason == StopReason.Tolerance || (limit.Reason == StopReason.Breakdown && equation.IsIncreasing))
            return method.Judge(equation, limit);
        var rest = newton.Iterate(equation, limit.State);
        return newton.Judge(equation, rest with { Steps = limit.Steps + rest.Steps });
    }

    internal NonlinearResult Solve(PowerEquation equation) => Judge(equation, Iterate(equation, First(equation)));

    private static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"There is no positive definite solution: {cause}.");

    private NonlinearIterate First(PowerEquation equation) => InitialSolution is { } given
        ? equation.Evaluate(
            given.RequireShape("The initial X", equation.Order, equation.Order, "Q is")
                .ToSymmetricBlock("The initial X"))
            ?? throw new InvalidInputException("M(X) is not positive definite at the initial X.")
        : equation.Evaluate(equation.Start) ?? throw (equation.Sign > 0
            ? NoSolution("X cannot exceed Q^(1/r), and M(X) is not positive definite even there")
            : new InvalidInputException("M(X) is not positive definite at X = Q^(1/r), so an initial X is needed."));

    private Limit<NonlinearIterate> Iterate(PowerEquation equation, NonlinearIterate first)
    {
        if (Scheme == NonlinearScheme.FixedPoint)
            return Run(first, equation.Step, iterate => iterate.Size.AboveRounding);
        if (Scheme == NonlinearScheme.Newton)
            return Run(first, iterate => NewtonKrylov.Step(equation, iterate), iterate => iterate.Size.AboveRounding);

        var limit = Run(InversionFree.Start(equation, Scheme, first), s => s.Step(equation, Scheme), s => s.Change);
        var last = equation.Evaluate(limit.State.X) ?? first;
        bool isRefuted = limit.Reason == StopReason.Tolerance && !Confirms(last.Size);
        return new(last, limit.Steps, isRefuted ? StopReason.Stagnation : limit.Reason);
    }

    private NonlinearResult Judge(PowerEquation equation, Limit<NonlinearIterate> limit)
    {
        bool isMonotone = Scheme == NonlinearScheme.FixedPoint && InitialSolution is null;
        var result = new NonlinearResult(equation, limit.State, limit.Steps, isMonotone)
        {
            IsMaximal = limit.Reason == StopReason.Tolerance && (equation.IsDecreasing
                || (equation.IsIncreasing && (isMonotone || NewtonKrylov.IsMaximal(equation, limit.State)))),
        };
        if (limit.Reason == StopReason.Tolerance)
        {
            return result.IsMaximal || !equation.IsIncreasing
                ? result
                : throw new SolverException<NonlinearResult>(
                    FailureReason.CheckFailed, "X solves the equation, but fails the test of maximality.", result);
        }

        // Only the fixed point from Q^(1/r) proves anything by its failure.
        var plain = new NonlinearIteration();
        if (equation.IsIncreasing
            && (isMonotone ? limit : plain.Iterate(equation, plain.First(equation))).Reason == StopReason.Breakdown)
        {
            throw NoSolution("the fixed-point iterates lie above every solution, yet M(X) ceases to be definite");
        }

        throw Solvability.Test(equation) == false
            ? NoSolution("an A has an eigenvalue that is too large for its exponent")
            : DenseIterationResult.NotConverged(result, limit.Reason);
    }
}
