using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Dense.DenseAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Finds out why a Riccati equation gave no stabilising solution.</summary>
internal static class Diagnosis
{
    private const double HiddenBelow = 1e-11;
    private const double SingularAbove = 1e14;

    /// <summary>Why there is no stabilising solution, or null if nothing rules one out.</summary>
    public static SolverException? Explain(RiccatiEquation equation)
    {
        if (HiddenMode(equation) is { } hidden)
            return hidden;

        // With semidefinite weights and an invertible R, only a hidden mode can rule a solution out.
        var (_, g, q) = equation.Plant;
        bool exists = equation is not DareEquation { StandardForm: null } && g.IsSemidefinite() && q.IsSemidefinite();
        return !exists && CriticalFrequency(equation.Hamiltonian.Scaled(equation.Scales)) is { } frequency
            ? NoSolution(equation.DescribeCritical(frequency))
            : null;
    }

    public static SolverException? HiddenMode(RiccatiEquation equation)
    {
        var ((a, g, q), time) = (equation.Plant, equation.Time);
        var (moved, unreached) = HiddenModes(a.Transposed.ToBlock(), g);
        var beyond = unreached.Where(mode => time.Excess(mode) > 0).OrderBy(time.Excess).Cast<Complex?>();
        if ((OnBoundary(moved, unreached, time) ?? beyond.LastOrDefault()) is { } unstable)
        {
            return equation.Data.B.IsEmpty
                ? new(FailureReason.Unstable, $"The system is not stable: it has the eigenvalue {Format(unstable)}.")
                : NoSolution($"the system is not stabilisable, as no input reaches its mode {Format(unstable)}");
        }

        (moved, var unseen) = HiddenModes(a, q);
        return OnBoundary(moved, unseen, time) is { } undamped
            ? NoSolution($"the mode {Format(undamped)} lies on {time.Boundary}, and Q does not see it")
            : null;
    }

    /// <summary>A w for which a rounding error would make i w an eigenvalue of H, if any.</summary>
    public static double? CriticalFrequency(Hamiltonian balanced)
    {
        var schur = new RealSchur(balanced.ToBlock());
        return OnBoundary(schur, schur.Eigenvalues, TimeDomain.Continuous)?.Imaginary;
    }

    public static SolverException NoSolution(string cause) =>
        new(FailureReason.NoSolution, $"There is no stabilising solution to working precision: {cause}.");

    private static string Format(Complex mode) =>
        Text.OfOne(new Complex(mode.Real, Math.Abs(mode.Imaginary)));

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

    // Rounding scatters a defective eigenvalue widely, but leaves T - z I singular to working precision.
    private static Complex? OnBoundary(RealSchur schur, IEnumerable<Complex> candidates, TimeDomain time)
    {
        var t = schur.T;
        var probe = Arbitrary(t.RowCount, 2).Scale(Balancing.Magnitude(t));
        var nearestFirst = candidates.OrderBy(value => Math.Abs(time.Excess(value)));
        foreach (var z in nearestFirst.Select(time.NearestOnBoundary).Distinct())
        {
            // The real form of a solve with T - z I.
            var y = probe.Clone();
            var shift = Block<double>.Generate(2, 2, (i, j) => i == j ? -z.Real : (j - i) * z.Imaginary);
            BartelsStewart.SolveTriangular(t, shift, y);
            if (!(y.Norm() < SingularAbove))
                return z;
        }

        return null;
    }
}
