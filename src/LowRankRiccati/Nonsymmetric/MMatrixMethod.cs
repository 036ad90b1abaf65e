using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>How an M-matrix Riccati equation is solved. Every answer is checked to be the minimal solution.</summary>
public abstract record MMatrixMethod : DenseIteration
{
    private protected MMatrixMethod(double tolerance, int maxSteps)
        : base(tolerance, maxSteps)
    {
    }

    /// <summary>X, and the dual solution if the method finds it on the way.</summary>
    internal abstract Limit<(Block<double> X, Block<double>? Y)> Iterate(MMatrixEquation equation);

    internal MMatrixResult Solve(MMatrixEquation equation)
    {
        var limit = Iterate(equation);
        var (x, y) = limit.State;

        // A shift or a deflation leaves rounding errors of either sign in the entries that are nearly zero.
        x = x.Abs().Add(1, x).Scale(0.5);
        var result = new MMatrixResult(equation, x, y, limit.Steps, limit.Reason);
        if (limit.Reason is not (StopReason.Tolerance or StopReason.RoundingFloor) || !Confirms(result.Size))
            throw DenseResult.NotConverged(result);

        // A critical equation has a double root, so the error can be the square root of the residual.
        double defect = equation.MinimalityDefect(x);
        return defect <= Math.Max(1e-6, 10 * Math.Sqrt(Tolerance))
            ? result
            : throw DenseResult.Refuted(
                result, $"The residual is small, but X misses the minimal solution by {Text.Of(defect)}.");
    }
}
