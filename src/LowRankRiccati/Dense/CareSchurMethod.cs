using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Laub's Schur method (1979) on the balanced Hamiltonian, refined by Newton's method.</summary>
internal static class CareSchurMethod
{
    private const int MaxScalings = 3;

    public static DenseRiccatiResult Solve(CareEquation equation)
    {
        var hamiltonian = equation.ToHamiltonian();
        if (!double.IsFinite(hamiltonian.A.Norm() + hamiltonian.G.Norm() + hamiltonian.Q.Norm()))
            throw new SolverException(FailureReason.NotConverged, "The Riccati equation's coefficients overflow.");

        int n = hamiltonian.Order;
        double[] balancing = hamiltonian.BalancingScales(), scales = balancing;
        for (int attempt = 0; attempt < MaxScalings; attempt++)
        {
            var balanced = hamiltonian.Scaled(scales);
            if (balanced.StableSubspace() is not { } basis)
                break;

            // X U1 = U2, and X is symmetric.
            if (Lu<double>.TryCreate(basis[..n, ..]) is { } u1)
            {
                var y = u1.Solve(basis[n.., ..].Transposed.ToBlock(), transposed: true);
                var start = equation.FromStandardForm(y.Scaled(Balancing.Inverse(scales), Balancing.Inverse(scales)));
                if (new CareRefinement(equation, balanced, scales).TryRefine(start) is { } result)
                    return result;
            }

            double[] rescaled = ScalesForUnitSolution(basis[..n, ..], scales);
            if (rescaled.SequenceEqual(scales))
                break;
            scales = rescaled;
        }

        throw CareDiagnosis.Explain(hamiltonian.Scaled(balancing));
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
