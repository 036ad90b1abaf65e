using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Laub's Schur method (1979): the most robust, and free of parameters.</summary>
public sealed record DenseSchur : SubspaceMethod
{
    private const int MaxScalings = 3;

    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation)
    {
        int n = equation.Data.Order;
        double[] scales = equation.Scales;
        for (int attempt = 0; attempt < MaxScalings; attempt++)
        {
            if (Basis(equation.Hamiltonian.Scaled(scales).ToBlock(), n, isHamiltonian: true) is not { } basis)
                break;
            if (TryRefine(equation, scales, basis) is { } result)
                return result;

            double[] rescaled = ScalesForUnitSolution(basis.State[..n, ..], scales);
            if (rescaled.SequenceEqual(scales))
                break;
            scales = rescaled;
        }

        return null;
    }

    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian)
    {
        var schur = new RealSchur(h);
        return schur.TryReorder(value => value.Real < 0) == count
            ? new(schur.U.Columns(..count), 0, StopReason.Tolerance)
            : null;
    }

    // A state that the inputs barely reach makes X huge and U1 nearly singular, which balancing cannot foresee.
    // The diagonal of (U1 U1')^(-1/2) = (I + X^2)^(1/2) shows which states those are.
    private static double[] ScalesForUnitSolution(Block<double> u1, double[] scales)
    {
        var svd = new Svd(u1);
        double[] weights = Array.ConvertAll(svd.Values, value => 1 / Math.Sqrt(Math.Max(value, Scalar.Epsilon)));
        var root = svd.U.Scaled(null, weights);
        return [.. scales.Select((scale, i) => scale / Balancing.PowerOfTwoNear(root[i..(i + 1), ..].Norm()))];
    }
}
