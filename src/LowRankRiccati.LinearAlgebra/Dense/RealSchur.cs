using System.Numerics;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// A = U T U' with U orthogonal and T upper triangular, but for a 2 x 2 block per pair of complex eigenvalues.
/// A matrix that is not finite, or on which the iteration fails, gives an <see cref="ArithmeticException"/>.
/// </summary>
internal sealed class RealSchur
{
    /// <summary>Decomposes A as it stands. Balancing is no orthogonal change, so it is left to the caller.</summary>
    public RealSchur(ReadOnlyBlock<double> a)
    {
        var (t, u) = FrancisQr.Decompose(a, withVectors: true);
        (T, U, Eigenvalues) = (t, u!, SchurBlocks.Eigenvalues(t));
    }

    public Block<double> T { get; }

    public Block<double> U { get; }

    /// <summary>In the order of T: conjugates are adjacent, with the positive imaginary part first.</summary>
    public Complex[] Eigenvalues { get; private set; }

    /// <summary>The eigenvalues alone, from the balanced matrix.</summary>
    public static Complex[] EigenvaluesOf(ReadOnlyBlock<double> a)
    {
        var balanced = a.Clone();
        Balancing.Balance(balanced);
        return SchurBlocks.Eigenvalues(FrancisQr.Decompose(balanced, withVectors: false).T);
    }

    /// <summary>The eigenvalues and unit right eigenvectors of A, from the balanced matrix.</summary>
    public static (Complex[] Values, Block<Complex> Vectors) EigenpairsOf(ReadOnlyBlock<double> a)
    {
        var balanced = a.Clone();
        double[] scales = Balancing.Balance(balanced);
        var schur = new RealSchur(balanced);
        return (schur.Eigenvalues, SchurEigenvectors.Compute(schur.T, schur.U.Scaled(scales, null)));
    }

    /// <summary>Unit right eigenvectors, in the order of <see cref="Eigenvalues"/>.</summary>
    public Block<Complex> Eigenvectors() => SchurEigenvectors.Compute(T, U);

    /// <summary>
    /// Moves the selected eigenvalues to the front, and returns their number: so many leading columns of U then span
    /// their invariant subspace. A conjugate pair moves if either member is selected.
    /// </summary>
    /// <exception cref="ArithmeticException">Two eigenvalues are too close to exchange.</exception>
    public int Reorder(Func<Complex, bool> select) => TryReorder(select) ?? throw new ArithmeticException(
        "A selected eigenvalue is too close to one that is not selected to be separated from it.");

    /// <summary>As <see cref="Reorder"/>, but null after a failed exchange, which leaves a valid Schur form.</summary>
    public int? TryReorder(Func<Complex, bool> select)
    {
        int placed = 0;
        bool swapped = true;
        for (int k = 0, size; swapped && k < T.RowCount; k += size)
        {
            Cancellation.ThrowIfRequested();
            size = SchurBlocks.SizeStartingAt(T, k);
            if (!select(Eigenvalues[k]) && !(size == 2 && select(Eigenvalues[k + 1])))
                continue;
            for (int at = k, passed; swapped && at > placed; at -= passed)
            {
                passed = SchurBlocks.SizeEndingBefore(T, at);
                swapped = SchurBlocks.TrySwap(T, U, at - passed, passed, size);
            }

            placed += size;
        }

        SchurBlocks.Standardize(T, U);
        Eigenvalues = SchurBlocks.Eigenvalues(T);
        return swapped ? placed : null;
    }
}
