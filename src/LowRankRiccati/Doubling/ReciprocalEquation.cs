using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Doubling;

/// <summary>X + C' X^-1 C = Q, for symmetric Q.</summary>
internal static class ReciprocalEquation
{
    private const int MaxSteps = 64;
    private const double Tolerance = 1e-13;
    private const double LargestResidual = 1e-10;

    /// <summary>The maximal solution, by cyclic reduction: Z = -X^-1 C solves C + Q Z + C' Z^2 = 0.</summary>
    /// <exception cref="SolverException">There is no positive definite solution.</exception>
    public static Limit<Block<double>> Solve(Block<double> c, Block<double> q)
    {
        var limit = new QuadraticEquation(c, q, c.Transposed.ToBlock())
            .Converge(Tolerance * q.Norm(), MaxSteps)
            .Select(equation => equation.Hat.SymmetricPart());

        // Without a solution the iteration can still meet its tolerance, so only the residual counts.
        if (Cholesky.TryFactor(limit.State) is { } root)
        {
            var half = c.Clone();
            Triangular.SolveLeft<double>(root, Triangle.Lower, half);
            if ((limit.State + half.Gram() - q).Norm() <= LargestResidual * q.Norm())
                return limit;
        }

        throw new SolverException(
            FailureReason.NoSolution,
            "X + C' X^-1 C = Q has no positive definite solution to working precision: that needs Q + z C + C' / z to "
            + "be positive semidefinite on the unit circle.");
    }
}
