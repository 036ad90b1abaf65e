using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>Right eigenvectors from a real Schur form, by back substitution.</summary>
internal static class SchurEigenvectors
{
    /// <summary>The eigenvectors of T, multiplied by the basis and scaled to unit length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<Complex> Compute(ReadOnlyBlock<double> t, ReadOnlyBlock<double> basis)
    {
        // A conjugate pair is held as two real columns: the real and imaginary parts of its first vector.
        int n = t.RowCount;
        t = 1 / Balancing.Magnitude(t) * t;
        var values = SchurBlocks.Eigenvalues(t);
        var parts = new Block<double>(n, n);
        for (int k = 0; k < n; k += SchurBlocks.SizeStartingAt(t, k))
            Substitute(t, values[k], parts.Columns(k..(k + SchurBlocks.SizeStartingAt(t, k))), k);
        parts = basis * parts;

        var vectors = Block<Complex>.Uninitialized(n, n);
        for (int k = 0; k < n; k += SchurBlocks.SizeStartingAt(t, k))
        {
            var x = parts.Columns(k..(k + SchurBlocks.SizeStartingAt(t, k)));
            x.Scale(1 / x.Norm());
            for (int i = 0; i < n; i++)
                vectors[i, k + x.ColumnCount - 1] = Complex.Conjugate(vectors[i, k] = Entry(x, i));
        }

        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(ReadOnlyBlock<double> t, Complex value, Block<double> x, int k)
    {
        // A repeated eigenvalue gives a zero pivot, which a perturbation at rounding level replaces.
        double leastPivot = Scalar.Epsilon * Math.Max(Scalar.Size(value), Scalar.Epsilon);
        Complex Pivot(Complex entry) => Scalar.Size(entry) < leastPivot ? leastPivot : entry;

        x[k, 0] = 1;
        if (x.ColumnCount == 2)
            x[k + 1, 1] = value.Imaginary / t[k, k + 1];
        for (int i = k, size = x.ColumnCount; i > 0;)
        {
            if (Scalar.Size(Entry(x, i)) + Scalar.Size(Entry(x, i + size - 1)) is > 1e30 and var growth)
                x.Scale(1 / growth);
            for (int j = i; j < i + size; j++)
            {
                for (int part = 0; part < x.ColumnCount; part++)
                    Vectors.AddScaled(-x[j, part], t.Column(j)[..i], x.Column(part));
            }

            i -= size = SchurBlocks.SizeEndingBefore(t, i);
            if (size == 1)
            {
                SetEntry(x, i, Entry(x, i) / Pivot(t[i, i] - value));
                continue;
            }

            var upper = (Left: t[i, i] - value, Right: (Complex)t[i, i + 1], Side: Entry(x, i));
            var lower = (Left: (Complex)t[i + 1, i], Right: t[i + 1, i + 1] - value, Side: Entry(x, i + 1));
            if (Scalar.Size(lower.Left) > Scalar.Size(upper.Left))
                (upper, lower) = (lower, upper);
            var multiplier = lower.Left / Pivot(upper.Left);
            var second = (lower.Side - (multiplier * upper.Side)) / Pivot(lower.Right - (multiplier * upper.Right));
            SetEntry(x, i + 1, second);
            SetEntry(x, i, (upper.Side - (upper.Right * second)) / Pivot(upper.Left));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Entry(Block<double> x, int i) => new(x[i, 0], x.ColumnCount == 2 ? x[i, 1] : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetEntry(Block<double> x, int i, Complex value) =>
        (x[i, x.ColumnCount - 1], x[i, 0]) = (value.Imaginary, value.Real);
}
