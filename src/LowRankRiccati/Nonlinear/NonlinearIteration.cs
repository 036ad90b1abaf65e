using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>
/// An iteration that ends once the residual relative to Q is within the tolerance, 1e-14 by default, or at rounding
/// level. The inversion-free schemes watch the relative change instead, and cyclic reduction its coefficients. By
/// default Newton's method and cyclic reduction take at most 100 steps, and the others 1000.
/// </summary>
public sealed record NonlinearIteration : DenseIteration
{
    /// <summary>Takes <see cref="Scheme"/>.</summary>
    public NonlinearIteration(NonlinearScheme scheme = NonlinearScheme.FixedPoint)
        : base(1e-14, scheme is NonlinearScheme.Newton or NonlinearScheme.CyclicReduction ? 100 : 1000) =>
        Scheme = Require.Defined(scheme);

    /// <summary>The step.</summary>
    public NonlinearScheme Scheme { get; }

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

        var limit = Scheme == NonlinearScheme.CyclicReduction
            ? Reduce(equation)
            : Run(InversionFree.Start(equation, Scheme, first), s => s.Step(equation, Scheme), s => s.Change)
                .Select(s => s.X);
        var last = equation.Evaluate(limit.State) ?? first;
        bool isRefuted = limit.Reason == StopReason.Tolerance && !Confirms(last.Size);
        return new(last, limit.Steps, isRefuted ? StopReason.Stagnation : limit.Reason);
    }

    // Z = -X^-1 A solves A + Q Z + A' Z^2 = 0, and the Z of least spectral radius belongs to the maximal X.
    private Limit<Block<double>> Reduce(PowerEquation equation) =>
        equation is { R: 1, Sign: > 0, Terms: [(var a, -1)] }
        && a.RowCount == equation.Order && equation.C.Norm() == 0 && InitialSolution is null
            ? new QuadraticEquation(a, equation.Q, a.Transposed.ToBlock())
                .Converge(Tolerance * equation.Q.Norm(), MaxSteps)
                .Select(reduced => reduced.Hat.SymmetricPart())
            : throw new InvalidInputException("Cyclic reduction needs the form X + A' X^-1 A = Q, and no initial X.");

    private NonlinearResult Judge(PowerEquation equation, Limit<NonlinearIterate> limit)
    {
        bool isMonotone = Scheme == NonlinearScheme.FixedPoint && InitialSolution is null;
        bool isFromAbove = isMonotone || Scheme == NonlinearScheme.CyclicReduction;
        var result = new NonlinearResult(equation, limit, isMonotone)
        {
            IsMaximal = limit.Reason == StopReason.Tolerance && (equation.IsDecreasing
                || (equation.IsIncreasing && (isFromAbove || NewtonKrylov.IsMaximal(equation, limit.State)))),
        };
        if (limit.Reason == StopReason.Tolerance)
        {
            return result.IsMaximal || !equation.IsIncreasing
                ? result
                : throw DenseResult.Refuted(result, "X solves the equation, but fails the test of maximality.");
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
            : DenseResult.NotConverged(result);
    }
}
