using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>The 1 x 1 and 2 x 2 blocks on the diagonal of a quasi-triangular T.</summary>
internal static class SchurBlocks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SizeStartingAt(ReadOnlyBlock<double> t, int k) => k + 1 < t.RowCount && t[k + 1, k] != 0 ? 2 : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SizeEndingBefore(ReadOnlyBlock<double> t, int k) => k > 1 && t[k - 1, k - 2] != 0 ? 2 : 1;

    /// <summary>The eigenvalues of a standardised T.</summary>
    public static Complex[] Eigenvalues(ReadOnlyBlock<double> t)
    {
        var values = new Complex[t.RowCount];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = t[k, k];
            if (SizeEndingBefore(t, k + 1) == 2)
            {
                double imaginary = GeometricMean(t[k, k - 1], t[k - 1, k]);
                (values[k - 1], values[k]) = (new(t[k, k], imaginary), new(t[k, k], -imaginary));
            }
        }

        return values;
    }

    /// <summary>Of the 2 x 2 block at k, the eigenvalue nearer to its last diagonal entry.</summary>
    public static Complex EigenvalueNearCorner(ReadOnlyBlock<double> t, int k)
    {
        double b = t[k, k + 1], c = t[k + 1, k], d = t[k + 1, k + 1], half = (t[k, k] - d) / 2;
        var root = Root(half, b, c);
        if (root.Imaginary != 0)
            return d + half + root;
        return root.Real == 0 ? d + half : d - (b / (half + root.Real) * c);
    }

    /// <summary>Splits each 2 x 2 block with real eigenvalues, and gives the others equal diagonal entries.</summary>
    public static void Standardize(Block<double> t, Block<double>? u)
    {
        for (int k = 0; k + 1 < t.RowCount; k++)
        {
            if (t[k + 1, k] == 0)
                continue;

            double gap = t[k, k] - t[k + 1, k + 1], sum = t[k, k + 1] + t[k + 1, k];
            if (gap != 0 && Root(gap / 2, t[k, k + 1], t[k + 1, k]).Imaginary != 0)
            {
                Rotate(t, u, k, sum + Math.CopySign(double.Hypot(sum, gap), sum), -gap);
                t[k, k] = t[k + 1, k + 1] = (t[k, k] + t[k + 1, k + 1]) / 2;
            }

            // Rounding in that rotation may have made the eigenvalues real.
            double half = (t[k, k] - t[k + 1, k + 1]) / 2;
            if (Root(half, t[k, k + 1], t[k + 1, k]) is { Imaginary: 0, Real: var root })
            {
                var (trace, second) = (t[k, k] + t[k + 1, k + 1], EigenvalueNearCorner(t, k).Real);
                Rotate(t, u, k, half + root, t[k + 1, k]);
                (t[k, k], t[k + 1, k], t[k + 1, k + 1]) = (trace - second, 0, second);
            }
        }
    }

    /// <summary>
    /// Exchanges the block of size p at k with the next, of size q, and leaves them unstandardised (Bai and Demmel
    /// 1993). Returns false, with nothing changed, where that would perturb T by more than rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySwap(Block<double> t, Block<double> u, int k, int p, int q)
    {
        int end = k + p + q;
        var trial = t[k..end, k..end].Clone();
        double tolerance = 10 * Scalar.Epsilon * trial.Norm();

        // With T11 X - X T22 = T12, the rows of [X', -I] span the invariant subspace of T22.
        var x = trial[..p, p..].Clone();
        SmallSylvester.Solve(trial, 0, p, -trial[p.., p..], 0, q, x, Scalar.Epsilon * tolerance);
        var basis = new Block<double>(q, p + q);
        for (int j = 0; j < q; j++)
            (basis[j, 0], basis[j, p - 1], basis[j, p + j]) = (x[0, j], x[p - 1, j], -1);

        Span<(int Plane, Rotation Rotation)> rotations = stackalloc (int, Rotation)[p * q];
        for (int step = 0; step < rotations.Length; step++)
        {
            int j = step / p, plane = j + p - 1 - (step % p);
            var rotation = Rotation.Zeroing(basis[j, plane], basis[j, plane + 1], out _);
            rotation.ApplyToColumns(basis, plane, plane + 1);
            rotation.ApplySimilarity(trial, plane, 0, p + q);
            rotations[step] = (k + plane, rotation);
        }

        if (!(trial[q.., ..q].Norm() <= tolerance))
            return false;
        foreach (var (plane, rotation) in rotations)
        {
            rotation.ApplySimilarity(t, plane, k, end);
            rotation.ApplyToColumns(u, plane, plane + 1);
        }

        t[(k + q)..end, k..(k + q)].Clear();
        return true;
    }

    private static void Rotate(Block<double> t, Block<double>? u, int k, double x, double y)
    {
        var rotation = Rotation.Zeroing(x, y, out _);
        rotation.ApplySimilarity(t, k, k, k + 2);
        if (u is not null)
            rotation.ApplyToColumns(u, k, k + 1);
    }

    // sqrt(half^2 + b c) without squaring; a real root has the sign of half.
    private static Complex Root(double half, double b, double c)
    {
        double size = Math.Abs(half), mean = GeometricMean(b, c);
        if (b < 0 == c < 0)
            return Math.CopySign(double.Hypot(size, mean), half);
        double root = GeometricMean(size - mean, size + mean);
        return size >= mean ? Math.CopySign(root, half) : new Complex(0, root);
    }

    private static double GeometricMean(double x, double y) => Math.Sqrt(Math.Abs(x)) * Math.Sqrt(Math.Abs(y));
}
