using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Dense Sylvester equations, by the Bartels-Stewart method with iterative refinement.</summary>
public static class DenseSylvester
{
    private const int MaxRefinements = 10;
    private const double LargestBackwardError = 1e-12;

    /// <summary>Solves A X F + E X B + C = 0.</summary>
    /// <param name="a">m x m.</param>
    /// <param name="b">n x n.</param>
    /// <param name="c">m x n.</param>
    /// <param name="e">Nonsingular, m x m; the identity if omitted.</param>
    /// <param name="f">Nonsingular, n x n; the identity if omitted.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E or F is singular.</exception>
    /// <exception cref="SolverException">An eigenvalue of (A, E) and one of (B, F) sum to zero.</exception>
    public static Matrix<double> Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument c,
        MatrixArgument? e = null,
        MatrixArgument? f = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        int m = a.RequireSquare("A").RowCount, n = b.RequireSquare("B").RowCount;
        return Solve(
            a.ToBlock("A"),
            b.ToBlock("B"),
            c.RequireShape("C", m, n, $"A has order {m} and B has order {n}").ToBlock("C"),
            e?.RequireShape("E", m, m, "A is").ToBlock("E"),
            f?.RequireShape("F", n, n, "B is").ToBlock("F")).AsMatrix();
    });

    /// <summary>Solves A X F + E X B + C = 0.</summary>
    internal static Block<double> Solve(
        ReadOnlyBlock<double> a,
        ReadOnlyBlock<double> b,
        ReadOnlyBlock<double> c,
        ReadOnlyBlock<double>? e = null,
        ReadOnlyBlock<double>? f = null)
    {
        var solver = new BartelsStewart(
            new SchurPencil(a, Invertible.Of(e, "E")), new SchurPencil(b, Invertible.Of(f, "F"), transposed: true));
        return SolveAndRefine(
            solver.Solve,
            x => (f is null ? a * x : a * x * f) + (e is null ? x * b : e * x * b),
            (a.Norm() * (f?.Norm() ?? 1)) + (b.Norm() * (e?.Norm() ?? 1)),
            c);
    }

    /// <summary>
    /// Solves apply(X) + C = 0 to rounding level. Refinement wins back the digits that inverting E has cost.
    /// </summary>
    internal static Block<double> SolveAndRefine(
        Func<ReadOnlyBlock<double>, Block<double>> solve,
        Func<Block<double>, Block<double>> apply,
        double operatorNorm,
        ReadOnlyBlock<double> c)
    {
        var x = solve(c);
        var residual = apply(x).Add(1, c);
        double terms = (operatorNorm * x.Norm()) + c.Norm();
        for (int step = 0; step < MaxRefinements && residual.Norm() > Scalar.Epsilon * terms; step++)
        {
            var next = solve(residual).Add(1, x);
            var nextResidual = apply(next).Add(1, c);
            if (!(nextResidual.Norm() < residual.Norm() / 2))
                break;
            (x, residual) = (next, nextResidual);
        }

        return double.IsFinite(x.Norm()) && residual.Norm() <= LargestBackwardError * terms
            ? x
            : throw new SolverException(
                FailureReason.CheckFailed,
                "The residual stays above rounding level: E is too ill-conditioned, or the solution overflows.");
    }
}
