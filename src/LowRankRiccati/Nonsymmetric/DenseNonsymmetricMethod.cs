using LowRankRiccati.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// How a general nonsymmetric Riccati equation is solved, and so which of its solutions is found. It ends once the
/// residual relative to A21 is within the tolerance, or at rounding level.
/// </summary>
public abstract record DenseNonsymmetricMethod : DenseIteration
{
    private protected DenseNonsymmetricMethod(double tolerance, int maxSteps)
        : base(tolerance, maxSteps)
    {
    }

    internal abstract DenseNonsymmetricResult Solve(GraphEquation equation);
}
