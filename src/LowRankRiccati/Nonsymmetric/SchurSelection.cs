using System.Numerics;
using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>The Schur method, refined by Newton's method: the solution that belongs to chosen eigenvalues.</summary>
public sealed record SchurSelection : DenseNonsymmetricMethod
{
    /// <summary>Takes <see cref="Select"/>.</summary>
    public SchurSelection(Func<Complex, bool> select)
        : base(1e-14, maxSteps: 20) => Select = select ?? throw new ArgumentNullException(nameof(select));

    /// <summary>
    /// Holds for the n eigenvalues of H that A11 + A12 X is to have. A conjugate pair counts if either member does.
    /// </summary>
    public Func<Complex, bool> Select { get; }

    internal override DenseNonsymmetricResult Solve(GraphEquation equation)
    {
        var (h, n) = (equation.H.Clone(), equation.N);
        double[] scales = Balancing.Balance(h);
        var schur = new RealSchur(h);
        int count = schur.TryReorder(Select) ?? throw NoSolution("they are too close to the others to be separated");
        if (count != n)
            throw NoSolution($"there are {count} of them, but A11 has order {n}");

        if (Graph.MatrixOf(schur.U.Columns(..n)) is not { } x || !(x.Norm() * h.RowCount * Scalar.Epsilon < 1))
            throw NoSolution("their invariant subspace has no basis [I; X]");

        var start = x.Scaled(scales[n..], Balancing.Inverse(scales[..n]));
        var newton = new DenseNonsymmetricIteration { Tolerance = Tolerance, MaxSteps = MaxSteps };
        var result = newton.Solve(equation, start);
        return result.Eigenvalues.All(value => Select(value) || Select(Complex.Conjugate(value)))
            ? result
            : throw DenseResult.Refuted(
                result,
                "A11 + A12 X has an eigenvalue that is not selected: rounding moves it across the selector's border.");
    }

    private static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"No solution belongs to the selected eigenvalues: {cause}.");
}
