using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Finds out why a Riccati equation gave no stabilising solution.</summary>
internal static class CareDiagnosis
{
    private const double HiddenBelow = 1e-11;
    private const double SingularBelow = 1e-14;

    public static SolverException Explain(Hamiltonian balanced)
    {
        var (a, g, q) = balanced;
        var (moved, unreached) = HiddenModes(a.Transposed.ToBlock(), g);
        var rightmost = unreached.Where(mode => mode.Real > 0).OrderBy(mode => mode.Real).Cast<Complex?>();
        if ((OnAxis(moved, unreached) ?? rightmost.LastOrDefault()) is { } unstable)
            return NoSolution($"the system is not stabilisable, as no input reaches its mode {Format(unstable)}");

        (moved, var unseen) = HiddenModes(a, q);
        if (OnAxis(moved, unseen) is { } undamped)
            return NoSolution($"the mode {Format(undamped)} lies on the imaginary axis, and Q does not see it");

        var h = balanced.ToBlock();
        if (OnAxis(h, RealSchur.EigenvaluesOf(h)) is { } eigenvalue)
            return NoSolution($"the Hamiltonian has the eigenvalue {Format(eigenvalue)} on the imaginary axis");

        return new SolverException(
            FailureReason.NotConverged,
            "No stabilising solution was found: the equation has none, or is too ill-conditioned for double precision.");
    }

    private static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"There is no stabilising solution to working precision: {cause}.");

    private static string Format(Complex mode) =>
        BartelsStewart.Format(new Complex(mode.Real, Math.Abs(mode.Imaginary)));

    // The eigenvalues of A with an eigenvector that C annihilates. Adding an arbitrary F C moves all the others away,
    // so that a repeated eigenvalue cannot mix hidden and visible vectors.
    private static (Block<double> Moved, Complex[] Modes) HiddenModes(Block<double> a, Block<double> c)
    {
        int n = a.RowCount;
        var random = new Random(1);
        var f = Block<double>.Generate(n, n, (_, _) => random.NextDouble() - 0.5);
        c = 1 / Balancing.Magnitude(c) * c;
        var moved = a.Clone().AddProduct(Balancing.Magnitude(a) / n, f, c);
        var schur = new RealSchur(moved);
        var seen = Block<Complex>.Generate(n, n, (i, j) => c[i, j]) * schur.Eigenvectors();
        return (moved, [.. schur.Eigenvalues.Where((_, j) => seen.Columns(j..(j + 1)).Norm() <= HiddenBelow)]);
    }

    // Rounding scatters a defective eigenvalue widely, but leaves A - i w I singular to working precision.
    private static Complex? OnAxis(Block<double> a, Complex[] candidates)
    {
        if (candidates.Length == 0)
            return null;
        var point = new Complex(0, candidates.MinBy(value => Math.Abs(value.Real)).Imaginary);
        var shifted = Block<Complex>.Generate(a.RowCount, a.RowCount, (i, j) => a[i, j] - (i == j ? point : 0));
        return Lu<Complex>.TryCreate(shifted) is { ReciprocalCondition: > SingularBelow } ? null : point;
    }
}
