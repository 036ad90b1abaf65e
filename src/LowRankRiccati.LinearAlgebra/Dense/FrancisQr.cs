using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>The double-shift QR algorithm (Golub and Van Loan, Matrix Computations, section 7.5).</summary>
internal static class FrancisQr
{
    private const int SweepsPerEigenvalue = 40;
    private const int SweepsPerExceptionalShift = 10;
    private const double Tiny = 1e-290;

    /// <summary>A = U T U'. Without vectors, only the diagonal blocks of T are meaningful.</summary>
    public static (Block<double> T, Block<double>? U) Decompose(ReadOnlyBlock<double> a, bool withVectors)
    {
        int n = a.RowCount;
        double magnitude = Balancing.Magnitude(a);
        var t = BulgeChase.WithMargin(n).Add(1 / magnitude, a);
        var reflectors = ReduceToHessenberg(t);
        var u = withVectors ? BulgeChase.WithMargin(n) : null;
        if (u is not null)
            Householder.Accumulate(reflectors, u);
        Iterate(t, u);
        SchurBlocks.Standardize(t, u);
        return (t.Scale(magnitude), u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Block<double> ReduceToHessenberg(Block<double> h)
    {
        int n = h.RowCount;
        var reflectors = new Block<double>(n, Math.Max(n - 2, 0));
        var work = new double[n];
        for (int k = 0; k < reflectors.ColumnCount; k++)
        {
            var v = reflectors.Column(k)[(k + 1)..];
            h.Column(k)[(k + 1)..].CopyTo(v);
            h.Column(k)[(k + 1)..].Clear();
            h[k + 1, k] = Householder.Create(v);
            Householder.ReflectRows(v, h.Columns((k + 1)..), work);
            Householder.ReflectColumns(v, h[(k + 1).., (k + 1)..]);
        }

        return reflectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Iterate(Block<double> h, Block<double>? u)
    {
        int n = h.RowCount, budget = SweepsPerEigenvalue * Math.Max(n, 10), stalled = 0;
        var work = new BulgeChase.Reflector[n];
        for (int high = n - 1; high > 0;)
        {
            Cancellation.ThrowIfRequested();
            int low = high;
            while (low > 0 && !IsNegligible(h, low, stalled > 3 * SweepsPerExceptionalShift))
                low--;
            if (low > 0)
                h[low, low - 1] = 0;
            if (high - low < 2)
            {
                (high, stalled) = (low - 1, 0);
                continue;
            }

            if (budget-- == 0)
                throw new ArithmeticException($"The QR iteration did not converge on a matrix of order {n}.");
            BulgeChase.Sweep(h, u, low, high, Bulge(h, low, Shift(h, low, high, ++stalled)), work);
        }
    }

    // Ahues and Tisseur's test of h[k, k - 1] keeps the small eigenvalues of graded matrices accurate. A stalled
    // iteration settles for an error that is small beside |H|, which is near 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNegligible(Block<double> h, int k, bool stalled)
    {
        double below = Math.Abs(h[k, k - 1]);
        if (below > 4 * Scalar.Epsilon)
            return false;
        if (below <= (stalled ? Scalar.Epsilon : Tiny))
            return true;

        double upper = h[k - 1, k - 1], lower = h[k, k], neighbours = Math.Abs(upper) + Math.Abs(lower);
        if (neighbours == 0)
            neighbours = (k > 1 ? Math.Abs(h[k - 1, k - 2]) : 0) + (k + 1 < h.RowCount ? Math.Abs(h[k + 1, k]) : 0);
        return below <= Scalar.Epsilon * neighbours
            && below * Math.Abs(h[k - 1, k]) <= Math.Max(Tiny, Scalar.Epsilon * Math.Abs(lower * (upper - lower)));
    }

    // The sweep uses this shift and its conjugate; a real one twice.
    private static Complex Shift(Block<double> h, int low, int high, int sweep)
    {
        if (sweep % SweepsPerExceptionalShift == 0)
        {
            // An arbitrary shift, from either end in turn, breaks the symmetry that stalls the natural one.
            int k = sweep % (2 * SweepsPerExceptionalShift) == 0 ? low + 2 : high;
            double size = Math.Abs(h[k, k - 1]) + Math.Abs(h[k - 1, k - 2]);
            return h[k, k] + Complex.FromPolarCoordinates(size, 0.07 * sweep);
        }

        return SchurBlocks.EigenvalueNearCorner(h, high - 1);
    }

    // The first column of (H - s I)(H - conj(s) I), scaled against underflow.
    private static (double, double, double) Bulge(Block<double> h, int k, Complex shift)
    {
        double gap = h[k, k] - shift.Real, scale = Math.Abs(gap) + Math.Abs(shift.Imaginary) + Math.Abs(h[k + 1, k]);
        double below = h[k + 1, k] / scale;
        return (
            (below * h[k, k + 1]) + (gap * (gap / scale)) + (shift.Imaginary * (shift.Imaginary / scale)),
            below * (gap + (h[k + 1, k + 1] - shift.Real)),
            below * h[k + 2, k + 1]);
    }
}
