using System.Runtime.CompilerServices;
using static LowRankRiccati.LinearAlgebra.Kernels.Vectors;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// A = V diag(values) V' by tridiagonalisation and implicit QR. Only the lower triangle is read. A matrix that is
/// not finite, or on which the iteration fails, gives an <see cref="ArithmeticException"/>.
/// </summary>
internal sealed class SymmetricEigen
{
    private const int SweepsPerEigenvalue = 30;

    public SymmetricEigen(ReadOnlyBlock<double> a)
    {
        int n = a.RowCount;
        a.RequireShape(n, n);
        var work = a.Clone();
        for (int j = 0; j < n; j++)
            work.Column(j)[..j].Clear();
        double magnitude = Balancing.Magnitude(work);
        double[] diagonal = new double[n], beside = new double[n];
        Tridiagonalize(work.Scale(1 / magnitude), diagonal, beside);
        var vectors = Householder.Accumulate(work, new Block<double>(n, n));
        Iterate(diagonal, beside, vectors);

        Scale<double>(magnitude, diagonal);
        (Values, Vectors) = (diagonal, vectors.SelectColumns(Sorting.Sort(diagonal)));
    }

    /// <summary>Ascending.</summary>
    public double[] Values { get; }

    /// <summary>Orthonormal, in the order of <see cref="Values"/>.</summary>
    public Block<double> Vectors { get; }

    // Leaves the reflectors in A.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tridiagonalize(Block<double> a, double[] diagonal, double[] beside)
    {
        int n = a.RowCount;
        var w = new double[n].AsSpan();
        for (int k = 0; k < n; k++)
        {
            Cancellation.ThrowIfRequested();
            var v = a.Column(k);
            (diagonal[k], v[k]) = (v[k], 0);
            if (k == n - 1)
                break;
            beside[k] = Householder.Create(v[(k + 1)..]);

            // H A H = A - v w' - w v', where w = A v - (v'A v / 2) v.
            w.Clear();
            for (int j = k + 1; j < n; j++)
            {
                w[j] += Dot(a.Column(j)[j..], v[j..]);
                AddScaled(v[j], a.Column(j)[(j + 1)..], w[(j + 1)..]);
            }

            AddScaled(-Dot(v, w) / 2, v, w);
            for (int j = k + 1; j < n; j++)
            {
                AddScaled(-w[j], v[j..], a.Column(j)[j..]);
                AddScaled(-v[j], w[j..], a.Column(j)[j..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Iterate(double[] d, double[] e, Block<double> vectors)
    {
        int budget = SweepsPerEigenvalue * d.Length;
        for (int high = d.Length - 1; high > 0;)
        {
            Cancellation.ThrowIfRequested();
            int low = high;
            while (low > 0 && !IsNegligible(e[low - 1], d[low - 1], d[low]))
                low--;
            if (low > 0)
                e[low - 1] = 0;
            if (low == high)
                high--;
            else if (budget-- > 0)
                Sweep(d, e, low, high, vectors);
            else
                throw new ArithmeticException($"The QR iteration did not converge on a matrix of order {d.Length}.");
        }
    }

    // The matrix has a norm near 1. The absolute floor keeps a bulge from underflowing on its way down.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNegligible(double e, double above, double below) =>
        e * e <= Scalar.Epsilon * Scalar.Epsilon / 4 * (Math.Abs(above * below) + (Scalar.Epsilon * Scalar.Epsilon));

    // One step with Wilkinson's shift.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(double[] d, double[] e, int low, int high, Block<double> vectors)
    {
        double half = (d[high - 1] - d[high]) / 2, last = e[high - 1];
        double shift = d[high] - (last * last / (half + Math.CopySign(double.Hypot(half, last), half)));
        double x = d[low] - shift, bulge = e[low];
        for (int k = low; k < high; k++)
        {
            var rotation = Rotation.Zeroing(x, bulge, out double length);
            if (k > low)
                e[k - 1] = length;
            var (cos, sin) = rotation;
            double mixed = (sin * (d[k + 1] - d[k])) + (2 * cos * e[k]);
            (d[k], d[k + 1]) = (d[k] + (sin * mixed), d[k + 1] - (sin * mixed));
            x = e[k] = (cos * mixed) - e[k];
            (bulge, e[k + 1]) = rotation.Apply(0, e[k + 1]);
            rotation.ApplyToColumns(vectors, k, k + 1);
        }
    }
}
