using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Finds out why a Riccati equation gave no stabilising solution.</summary>
internal static class CareDiagnosis
{
    private const double HiddenBelow = 1e-11;
    private const double SingularAbove = 1e14;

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

        if (EigenvalueOnAxis(balanced) is { } eigenvalue)
            return NoSolution($"the Hamiltonian has the eigenvalue {Format(eigenvalue)} on the imaginary axis");

        return new SolverException(
            FailureReason.NotConverged,
            "No stabilising solution was found: there is none, or it is too ill-conditioned for double precision.");
    }

    /// <summary>A point of the imaginary axis that a rounding error would make an eigenvalue of H, if any.</summary>
    public static Complex? EigenvalueOnAxis(Hamiltonian balanced)
    {
        var schur = new RealSchur(balanced.ToBlock());
        return OnAxis(schur, schur.Eigenvalues);
    }

    private static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"There is no stabilising solution to working precision: {cause}.");

    private static string Format(Complex mode) =>
        BartelsStewart.Format(new Complex(mode.Real, Math.Abs(mode.Imaginary)));

    // The eigenvalues of A with an eigenvector that C annihilates. Adding an arbitrary F C moves all the others away,
    // so that a repeated eigenvalue cannot mix hidden and visible vectors.
    private static (RealSchur Moved, Complex[] Modes) HiddenModes(Block<double> a, Block<double> c)
    {
        int n = a.RowCount;
        c = 1 / Balancing.Magnitude(c) * c;
        var moved = new RealSchur(a.Clone().AddProduct(Balancing.Magnitude(a) / n, Arbitrary(n, n), c));
        var seen = Block<Complex>.Generate(n, n, (i, j) => c[i, j]) * moved.Eigenvectors();
        return (moved, [.. moved.Eigenvalues.Where((_, j) => seen.Columns(j..(j + 1)).Norm() <= HiddenBelow)]);
    }

    // Rounding scatters a defective eigenvalue widely, but leaves A - i w I singular to working precision.
    private static Complex? OnAxis(RealSchur schur, IEnumerable<Complex> candidates)
    {
        var t = schur.T;
        double magnitude = Balancing.Magnitude(t);
        var probe = Arbitrary(t.RowCount, 2).Scale(magnitude);
        var nearestFirst = candidates.OrderBy(value => Math.Abs(value.Real));
        foreach (double w in nearestFirst.Select(value => Math.Abs(value.Imaginary)).Distinct())
        {
            // T Y + Y [0 w; -w 0] = C is the real form of a solve with T + i w I.
            var y = probe.Clone();
            BartelsStewart.SolveTriangular(t, Block<double>.Generate(2, 2, (i, j) => (j - i) * w), y);
            if (!(y.Norm() < SingularAbove))
                return new Complex(0, w);
        }

        return null;
    }

    private static Block<double> Arbitrary(int rows, int columns)
    {
        var random = new Random(1);
        return Block<double>.Generate(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
    }
}
