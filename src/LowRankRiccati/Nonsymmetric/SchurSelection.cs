using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>The Schur method, refined by Newton's method: the solution that belongs to chosen eigenvalues.</summary>
/// <param name="Select">
/// Holds for the n eigenvalues of H that A11 + A12 X is to have. A conjugate pair counts if either member does.
/// </param>
public sealed record SchurSelection(Func<Complex, bool> Select) : NonsymmetricMethod(1e-14, maxSteps: 20)
{
    internal override DenseNonsymmetricResult Solve(GraphEquation equation)
    {
        ArgumentNullException.ThrowIfNull(Select);
        var (h, n) = (equation.H.Clone(), equation.N);
        double[] scales = Balancing.Balance(h);
        var schur = new RealSchur(h);
        int count = schur.TryReorder(Select) ?? throw NoSolution("they are too close to the others to be separated");
        if (count != n)
            throw NoSolution($"there are {count} of them, but A11 has order {n}");

        var transpose = Lu<double>.TryCreate(schur.U[..n, ..n])
            ?.Solve(schur.U[n.., ..n].Transposed.ToBlock(), transposed: true);
        if (transpose is null || !(transpose.Norm() * h.RowCount * Scalar.Epsilon < 1))
            throw NoSolution("their invariant subspace has no basis [I; X]");

        var start = transpose.Transposed.ToBlock().Scaled(scales[n..], Balancing.Inverse(scales[..n]));
        var result = new NonsymmetricIteration { Tolerance = Tolerance, MaxSteps = MaxSteps }.Solve(equation, start);
        return result.Eigenvalues.All(value => Select(value) || Select(Complex.Conjugate(value)))
            ? result
            : throw new SolverException<DenseNonsymmetricResult>(
                FailureReason.CheckFailed,
                "A11 + A12 X has an eigenvalue that is not selected: rounding moves it across the selector's border.",
                result);
    }

    private static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"No solution belongs to the selected eigenvalues: {cause}.");
}
