using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// Exact line search for one run of Newton's method, with Sima's safeguards: short steps can stall the iteration, so a
/// unit step is taken where they promise little.
/// </summary>
internal sealed class SafeguardedSearch(RiccatiEquation equation)
{
    private const int EarlySteps = 10;

    private static readonly double SmallResidual = Math.Pow(Scalar.Epsilon, 0.25);

    private readonly List<double> sinceUnitStep = [];
    private int steps;

    /// <summary>The best iterate along the Newton direction, or null where the unit step is to be taken.</summary>
    public RiccatiIterate? TryStep(RiccatiIterate current, Block<double> direction)
    {
        // In discrete time the quadratic is only a model of the residual, and a long step might not stabilise.
        double longest = equation.Time == TimeDomain.Continuous ? 2 : 1;
        var residual = current.Residual;
        double t = LineSearch.Minimize(residual, -residual, -equation.SecondOrderTerm(current, direction), longest);
        var next = equation.Evaluate(current.X.Clone().Add(t, direction));

        double before = residual.Norm(), after = next?.Residual.Norm() ?? double.NaN;
        double relative = before / Math.Max(1, current.X.Norm());
        bool timid = steps++ <= EarlySteps && residual.RowCount > 1 && t < 0.5 && after <= 10
            && relative > SmallResidual && relative < 1;
        bool stagnant = sinceUnitStep is [.., var twoBack, _] && after > 0.9 * twoBack;
        if (timid || stagnant || !(after < before))
        {
            sinceUnitStep.Clear();
            return null;
        }

        sinceUnitStep.Add(before);
        return next;
    }
}
