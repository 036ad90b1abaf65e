using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;

namespace LowRankRiccati;

/// <summary>
/// The structure-preserving doubling algorithm in low-rank form; for a Lyapunov or Stein equation, the squared Smith
/// method. It needs a single factorisation, but each step takes twice as long as the one before. So it takes at most 12
/// steps by default, and it always stops once its updates are below the truncation.
/// </summary>
public sealed record Sda() : RiccatiMethod(maxSteps: 12)
{
    /// <summary>
    /// The share of an iterate's norm below which its directions are dropped. By default it follows from the tolerance.
    /// Later steps do not correct what is dropped.
    /// </summary>
    public double? TruncationTolerance
    {
        get;
        init => field = Truncation.CheckedTolerance(value);
    }

    /// <summary>
    /// The most columns that a factor keeps. If that spoils the result, it has <see cref="StopReason.MaxRank"/>.
    /// </summary>
    public int MaxRank
    {
        get;
        init => field = Require.Positive(value, "The rank cap");
    } = Truncation.DefaultMaxRank;

    /// <summary>
    /// The positive g of the transform that starts a continuous-time equation, best in the geometric middle of the
    /// spectrum. By default it is chosen from Ritz values.
    /// </summary>
    public double? CayleyParameter
    {
        get;
        init => field = value is { } g ? Require.FinitePositive(g, "The Cayley parameter") : null;
    }

    /// <summary>
    /// For the nonsymmetric equation: whether to start from the affine transform instead of Cayley's. That needs no
    /// solve with A, and fewer steps if A is much smaller than D. g must then be at least A's largest diagonal entry.
    /// </summary>
    public bool AffineStart { get; init; }

    internal override Outcome Solve(Equation equation, RiccatiNormalForm form)
    {
        RequireFactor("Doubling");
        return SdaSolver.Solve(equation, this);
    }
}
