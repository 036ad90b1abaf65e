using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// The kernel of a double-shift QR sweep. The bulge is chased through a small window on the diagonal; the rest of
/// the matrix then takes a whole chain of reflectors at once, eight rows or columns at a time, held in registers.
/// </summary>
internal static unsafe class BulgeChase
{
    private const int Window = 8;

    /// <summary>A square block with the zero margin that <see cref="Sweep"/> runs over.</summary>
    public static Block<double> WithMargin(int order)
    {
        // An odd number of cache lines per column spreads a row over all the cache's sets.
        int rows = (((order / Window) + 1) | 1) * Window;
        return new Block<double>(rows, order + Window + 2)[..order, ..order];
    }

    /// <summary>
    /// One sweep over rows low .. high of the Hessenberg H, where <paramref name="bulge"/> is the first column of the
    /// shift polynomial. Without U, only that diagonal block is kept up. Both come from <see cref="WithMargin"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sweep(
        Block<double> h, Block<double>? u, int low, int high, (double, double, double) bulge, Span<Reflector> work)
    {
        nint stride = h.Stride;
        var (top, lastColumn) = u is null ? (low / Window * Window, high) : (0, h.ColumnCount - 1);
        fixed (double* entries = h.Storage, vectors = u?.Storage)
        fixed (Reflector* chain = work[..high])
        {
            for (int corner = low / Window * Window; corner < lastColumn; corner += Window)
            {
                int first = Math.Clamp(corner, low, high), end = Math.Min(corner + Window, high);
                if (first > low)
                    ReflectColumns(chain + low, first - low, entries + low + ((corner + 2) * stride), stride);
                if (first == high)
                    continue;

                for (int k = first; k < end; k++)
                {
                    double* diagonal = entries + k + (k * stride), left = diagonal - stride;
                    var (x, y, z) = k == low ? bulge : (left[0], left[1], left[2]);
                    var reflector = chain[k] = new Reflector(x, y, z, out double beta);
                    if (k > low)
                        (left[0], left[1], left[2]) = (beta, 0, 0);
                    for (int j = 0; j < corner + Window + 2 - k; j++)
                        reflector.Apply(diagonal + (j * stride), 1);
                    for (int i = corner - k, last = Math.Min(3, high - k); i <= last; i++)
                        reflector.Apply(diagonal + i, stride);
                }

                ReflectRows(chain + first, end - first, entries + top + (first * stride), corner - top, stride);
                if (u is not null)
                    ReflectRows(chain + first, end - first, vectors + (first * stride), u.RowCount, stride);
            }
        }
    }

    // Reflector k acts on columns k .. k + 2.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReflectRows(Reflector* chain, int count, double* a, int rows, nint stride)
    {
        for (int i = 0; i < rows; i += Window)
        {
            double* at = a + i;
            Vector256<double> x0 = Vector256.Load(at), x1 = Vector256.Load(at + 4);
            Vector256<double> y0 = Vector256.Load(at + stride), y1 = Vector256.Load(at + stride + 4);
            for (int k = 0; k < count; k++, at += stride)
            {
                chain[k].Advance(ref x0, ref y0, Vector256.Load(at + (2 * stride))).Store(at);
                chain[k].Advance(ref x1, ref y1, Vector256.Load(at + (2 * stride) + 4)).Store(at + 4);
            }

            x0.Store(at);
            x1.Store(at + 4);
            y0.Store(at + stride);
            y1.Store(at + stride + 4);
        }
    }

    // Reflector k acts on rows k .. k + 2 of one window's columns.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReflectColumns(Reflector* chain, int count, double* a, nint stride)
    {
        double* b = a + (4 * stride);
        Vector256<double> x0 = Gather(a, stride), x1 = Gather(b, stride);
        Vector256<double> y0 = Gather(a + 1, stride), y1 = Gather(b + 1, stride);
        for (int k = 0; k < count; k++, a++, b++)
        {
            Scatter(chain[k].Advance(ref x0, ref y0, Gather(a + 2, stride)), a, stride);
            Scatter(chain[k].Advance(ref x1, ref y1, Gather(b + 2, stride)), b, stride);
        }

        Scatter(x0, a, stride);
        Scatter(x1, b, stride);
        Scatter(y0, a + 1, stride);
        Scatter(y1, b + 1, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Gather(double* a, nint stride) =>
        Vector256.Create(a[0], a[stride], a[2 * stride], a[3 * stride]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(Vector256<double> value, double* a, nint stride) =>
        (a[0], a[stride], a[2 * stride], a[3 * stride]) = (value[0], value[1], value[2], value[3]);

    /// <summary>I + t v' with v = (1, v1, v2).</summary>
    internal readonly struct Reflector
    {
        private readonly double v1, v2, t0, t1, t2;

        /// <summary>The reflector that takes (x, y, z) to (beta, 0, 0).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reflector(double x, double y, double z, out double beta)
        {
            beta = x;
            if (y == 0 && z == 0)
                return;

            // H has a norm near 1, so squares may underflow but cannot overflow.
            double squares = (x * x) + (y * y) + (z * z), scale = 1;
            if (squares < 1e-280)
            {
                scale = Math.Abs(x) + Math.Abs(y) + Math.Abs(z);
                (x, y, z) = (x / scale, y / scale, z / scale);
                squares = (x * x) + (y * y) + (z * z);
            }

            double norm = Math.CopySign(Math.Sqrt(squares), x), head = x + norm;
            (v1, v2) = (y / head, z / head);
            (t0, t1, t2) = (-head / norm, -y / norm, -z / norm);
            beta = -norm * scale;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply(double* a, nint step)
        {
            double x = a[0], y = a[step], z = a[2 * step];
            double sum = double.MultiplyAddEstimate(v2, z, double.MultiplyAddEstimate(v1, y, x));
            a[0] = double.MultiplyAddEstimate(t0, sum, x);
            a[step] = double.MultiplyAddEstimate(t1, sum, y);
            a[2 * step] = double.MultiplyAddEstimate(t2, sum, z);
        }

        /// <summary>Reflects (x, y, z), returns the finished x, and leaves (y, z) as the next (x, y).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Advance(ref Vector256<double> x, ref Vector256<double> y, Vector256<double> z)
        {
            var sum = MultiplyAdd(v1, y, MultiplyAdd(v2, z, x));
            var finished = MultiplyAdd(t0, sum, x);
            x = MultiplyAdd(t1, sum, y);
            y = MultiplyAdd(t2, sum, z);
            return finished;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<double> MultiplyAdd(double factor, Vector256<double> x, Vector256<double> sum) =>
            Vector256.MultiplyAddEstimate(Vector256.Create(factor), x, sum);
    }
}
