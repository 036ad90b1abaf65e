using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>X + C' X^-1 C = Q, for symmetric Q.</summary>
public static class ReciprocalEquation
{
    private const int MaxSteps = 64;
    private const double Tolerance = 1e-13;
    private const double LargestResidual = 1e-10;

    /// <summary>The maximal solution, by cyclic reduction.</summary>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong.</exception>
    /// <exception cref="SolverException">There is no positive definite solution.</exception>
    public static Matrix<double> Solve(MatrixArgument c, MatrixArgument q)
    {
        ArgumentNullException.ThrowIfNull(c);
        ArgumentNullException.ThrowIfNull(q);
        int n = c.RequireSquare("C").RowCount;
        return Solve(c.ToBlock("C"), q.RequireShape("Q", n, n, "C is").ToSymmetricBlock("Q")).State.AsMatrix();
    }

    // Z = -X^-1 C solves C + Q Z + C' Z^2 = 0.
    internal static Limit<Block<double>> Solve(Block<double> c, Block<double> q)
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
