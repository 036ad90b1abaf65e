using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>An iterate of S = (c S + S^-1 / c) / 2, with its relative change.</summary>
internal sealed record SignIterate(Block<double> Matrix, double Change)
{
    // Convergence is quadratic, so a change of this size leaves an error at rounding level.
    private const double Tolerance = 1e-8;

    /// <summary>Iterates from S = A, and shows each c and S^-1 to the caller.</summary>
    public static Limit<SignIterate> Converge(Block<double> a, int maxSteps, Action<double, Block<double>> onStep)
    {
        return Limit.Of(new SignIterate(a, double.PositiveInfinity), Step, next => next.Change, Tolerance, maxSteps);

        SignIterate? Step(SignIterate current)
        {
            var s = current.Matrix;
            if (Lu<double>.TryCreate(s)?.Solve(Block<double>.Identity(s.RowCount)) is not { } inverse)
                return null;
            double c = Math.Sqrt(inverse.Norm() / s.Norm());
            if (!double.IsNormal(c))
                return null;
            onStep(c, inverse);
            var next = (c / 2 * s).Add(0.5 / c, inverse);
            return new(next, (next - s).Norm() / next.Norm());
        }
    }
}
