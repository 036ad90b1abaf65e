using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// The QR iteration that finds every singular value of a bidiagonal matrix to high relative accuracy (Demmel and
/// Kahan, Accurate singular values of bidiagonal matrices, 1990).
/// </summary>
internal static class BidiagonalQr
{
    private const int SweepsPerValue = 40;
    private const double Tolerance = 8 * Scalar.Epsilon;
    private const double Tiny = 1e-290;

    /// <summary>Rotates the upper bidiagonal (d, e), of norm near 1, to diagonal form, keeping U B V'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Diagonalize(double[] d, double[] e, Block<double> u, Block<double> v)
    {
        int budget = SweepsPerValue * d.Length, previousLow = d.Length;
        bool upwards = false;
        for (int high = d.Length - 1; high > 0;)
        {
            Cancellation.ThrowIfRequested();
            int low = high;
            while (low > 0 && Math.Abs(e[low - 1]) > Tiny)
                low--;
            if (low == high)
            {
                high--;
                continue;
            }

            if (budget-- == 0)
                throw new ArithmeticException($"The SVD did not converge on a matrix of order {d.Length}.");

            // Each new block is swept from its large end. Upwards is downwards on the reversed transpose.
            if (high < previousLow)
                upwards = Math.Abs(d[low]) < Math.Abs(d[high]);
            previousLow = low;
            Span<double> diagonal = d.AsSpan(low..(high + 1)), above = e.AsSpan(low..high);
            if (upwards)
            {
                diagonal.Reverse();
                above.Reverse();
                Step(diagonal, above, new Side(v, high, -1), new Side(u, high, -1));
                diagonal.Reverse();
                above.Reverse();
            }
            else
            {
                Step(diagonal, above, new Side(u, low, 1), new Side(v, low, 1));
            }
        }
    }

    // Splits the block if it can, and sweeps it otherwise.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(Span<double> d, Span<double> e, Side left, Side right)
    {
        double bound = Math.Abs(d[0]), smallest = bound, largest = bound;
        for (int k = 0; k < e.Length; k++)
        {
            double size = Math.Abs(e[k]), next = Math.Abs(d[k + 1]);
            if (size <= Tolerance * bound || (k == e.Length - 1 && size <= Tolerance * next))
            {
                e[k] = 0;
                return;
            }

            bound = next * (bound / (bound + size));
            (smallest, largest) = (Math.Min(smallest, bound), Math.Max(largest, Math.Max(size, next)));
        }

        // A shift would drown singular values that are far below the largest.
        if (100 * d.Length * smallest <= largest)
            SweepWithoutShift(d, e, left, right);
        else
            Sweep(d, e, SmallerSingularValue(Math.Abs(d[^2]), e[^1], Math.Abs(d[^1])), left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Span<double> d, Span<double> e, double shift, Side left, Side right)
    {
        double x = (Math.Abs(d[0]) - shift) * (Math.CopySign(1, d[0]) + (shift / d[0])), bulge = e[0];
        for (int k = 0; k < e.Length; k++)
        {
            var rotation = right.Rotate(k, x, bulge, out double length);
            if (k > 0)
                e[k - 1] = length;
            (x, e[k]) = rotation.Apply(d[k], e[k]);
            (bulge, d[k + 1]) = rotation.Apply(0, d[k + 1]);

            rotation = left.Rotate(k, x, bulge, out d[k]);
            (x, d[k + 1]) = rotation.Apply(e[k], d[k + 1]);
            if (k + 1 < e.Length)
                (bulge, e[k + 1]) = rotation.Apply(0, e[k + 1]);
        }

        e[^1] = x;
    }

    // The same sweep with a zero shift, arranged so that nothing is subtracted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepWithoutShift(Span<double> d, Span<double> e, Side left, Side right)
    {
        Rotation ofColumns = new(1, 0), ofRows = new(1, 0);
        for (int k = 0; k < e.Length; k++)
        {
            ofColumns = right.Rotate(k, d[k] * ofColumns.Cos, e[k], out double length);
            if (k > 0)
                e[k - 1] = ofRows.Sin * length;
            ofRows = left.Rotate(k, ofRows.Cos * length, d[k + 1] * ofColumns.Sin, out d[k]);
        }

        (e[^1], d[^1]) = ofRows.Apply(0, d[^1] * ofColumns.Cos);
    }

    // Of [f g; 0 h], whose singular values have the product f h.
    private static double SmallerSingularValue(double f, double g, double h) =>
        2 * f / (double.Hypot(f + h, g) + double.Hypot(f - h, g)) * h;

    // The singular vectors on one side of a block, whose index k is their column First + k Direction.
    private readonly record struct Side(Block<double> Vectors, int First, int Direction)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Rotation Rotate(int k, double x, double y, out double length)
        {
            var rotation = Rotation.Zeroing(x, y, out length);
            rotation.ApplyToColumns(Vectors, First + (k * Direction), First + ((k + 1) * Direction));
            return rotation;
        }
    }
}
