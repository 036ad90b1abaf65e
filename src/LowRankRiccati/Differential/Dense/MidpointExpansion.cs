using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>
/// A around the midpoint of a step, and what its change adds to the series of tanh(h A / 2). The formulas are those of
/// section 3 in Li and Kahan, "A family of anadromic numerical methods for matrix Riccati differential equations".
/// </summary>
internal sealed class MidpointExpansion(
    DenseDifferentialProblem problem, AnadromicVariant variant, double midpoint, double h)
{
    private readonly Dictionary<int, ReadOnlyBlock<double>> samples = [];

    public ReadOnlyBlock<double> A => Sample(0);

    /// <summary>The terms of order h^3 and, for order 6, h^5 that hold derivatives of A.</summary>
    public Block<double> Correction(int order)
    {
        var (a1, a2) = variant switch
        {
            AnadromicVariant.ExactDerivatives => (Exact(0, 1), Exact(0, 2)),
            AnadromicVariant.WithinStep => (First(1), Second(1)),
            _ => (First(2), Second(2)),
        };
        var correction = -Math.Pow(h / 2, 3) / 3 * (Commutator(A, a1) - (0.5 * a2));
        if (order == 4)
            return correction;

        // The weights e and -e / 4 make up for the errors of the differences that stand for A' and A''.
        var (a3, a4, e) = variant switch
        {
            AnadromicVariant.ExactDerivatives => (Exact(0, 3), Exact(0, 4), -1.0 / 4),
            AnadromicVariant.WithinStep => (
                12 / (h * h) * ((0.5 * (Exact(1, 1) + Exact(-1, 1))) - a1),
                48 / (h * h) * ((1 / h * (Exact(1, 1) - Exact(-1, 1))) - a2),
                1.0 / 6),
            AnadromicVariant.Differences => (Third(1), Fourth(1), 17.0 / 12),
            _ => (Third(2), Fourth(2), 17.0 / 12),
        };
        var square = A * A;
        var fifth = Commutator(square * A, a1)
            .Add(-0.5, A * Commutator(A, a1) * A)
            .Add(0.5, Commutator(Commutator(A, a1), a1))
            .Add(-0.25, (square * a2) + (3.0 * A * a2 * A) + (a2 * square))
            .Add(0.25, Commutator(a1, a2))
            .Add(e, Commutator(A, a3) - (0.25 * a4));
        return correction.Add(2 * Math.Pow(h / 2, 5) / 15, fifth);
    }

    private static Block<double> Commutator(ReadOnlyBlock<double> p, ReadOnlyBlock<double> q) =>
        (p * q).AddProduct(-1, q, p);

    // Here and below, i counts half steps from the midpoint.
    private ReadOnlyBlock<double> Sample(int i) =>
        samples.GetValueOrDefault(i) ?? (samples[i] = problem.At(midpoint + (i * h / 2)));

    private Block<double> Exact(int i, int order) => problem.DerivativeAt(midpoint + (i * h / 2), order);

    private Block<double> First(int i) => 1 / (i * h) * (Sample(i) - Sample(-i));

    private Block<double> Second(int i) => 4 / Math.Pow(i * h, 2) * (Sample(i) + Sample(-i)).Add(-2, A);

    private Block<double> Third(int i) => 8 / Math.Pow(i * h, 2) * (First(2 * i) - First(i));

    private Block<double> Fourth(int i) => 16 / Math.Pow(i * h, 2) * (Second(2 * i) - Second(i));
}
