using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// Doubling in single precision, whose products run twice as fast, and Newton's method in double precision. It fails
/// where seven digits do not give a stabilising start.
/// </summary>
public sealed record MixedPrecision : CayleyMethod
{
    /// <summary>Stops doubling at a tolerance that suits single precision.</summary>
    public MixedPrecision() => Tolerance = 1e-4;

    /// <summary>
    /// Whether both stages keep X as a factor with few columns. B R^-1 B' and Q must then be semidefinite.
    /// </summary>
    public bool LowRank { get; init; }

    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian)
    {
        if (LowRank)
        {
            return isHamiltonian
                ? new LowRankMixedPrecision(h).Solve(ParameterFor(h), Tolerance, MaxSteps)?.Select(Graph.BasisOf)
                : throw new InvalidInputException("Low-rank mixed precision solves Riccati equations only.");
        }

        var (n, k) = Transform(h);
        return DenseSda.Start(new MatrixPencil<float>(n.ToSingle(), k.ToSingle()), count, isHamiltonian)
            ?.Converge(Tolerance, MaxSteps)
            .Select(form => Graph.BasisOf(form.X.ToDouble()));
    }
}
