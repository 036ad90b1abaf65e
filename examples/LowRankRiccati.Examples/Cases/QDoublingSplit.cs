using LowRankRiccati.Dense;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace LowRankRiccati.Examples.Cases;


internal sealed class QDoublingSplit() : Case(
    "q-doubling", "Q-doubling on subspaces that have no good basis [I; X]", new Sizes(Default: 200, Small: 24))
{
    public override void Run(Report report, Input input)
    {
        int m = input.Size, order = m + (5 * m / 4);
        report.Note($"A = U T U^-1 has order {order} and {m} stable eigenvalues; U's leading block is scaled by eta.");
        report.Note("The source draws complex matrices of order 450. These are real, so only the trend compares.");
        (double Eta, string Plain, string Permuted)[] rows =
        [
            (1e-4, "2.8e-8", "5.6e-11"), (1e-5, "1.0e-6", "8.0e-11"),
            (1e-6, "wrong", "2.5e-10"), (1e-7, "NaN", "8.9e-10"),
        ];
        foreach (var (eta, plain, permuted) in rows)
        {
            var (u, t) = (Random<double>(order, order, seed: 1), Random<double>(order, order, seed: 2).UpperTriangle());
            t.SetDiagonal([.. t.Diagonal().Select((entry, i) => (i < m ? -7 : 9) + Math.Tanh(entry))]);
            u.SetSubMatrix(0, 0, eta * u.SubMatrix(0, m, 0, m));
            var a = u * t * u.Inverse();

            var subspace = StableSubspace.Of(a, m, new QDoubling { CayleyParameter = 1 });
            report.AtMost($"eta = {eta:0e0}: Q-doubling, {subspace.Steps} steps", permuted, subspace.Residual, 1e-9);
            try
            {
                double residual = StableSubspace.Of(a, m, new DenseSda { CayleyParameter = 1 }).Residual;
                report.AtLeast("  plain doubling", plain, residual, subspace.Residual);
            }
            catch (SolverException)
            {
                report.Show("  plain doubling", plain, $"fails its check");
            }
        }
    }
}
