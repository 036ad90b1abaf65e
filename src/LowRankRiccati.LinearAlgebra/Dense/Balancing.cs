using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>Scaling by powers of two, which causes no rounding.</summary>
internal static class Balancing
{
    // Balancing only improves accuracy, so it may stop before it has settled.
    private const int MaxSweeps = 100;

    /// <summary>
    /// Overwrites A with D^-1 A D, in which each row has about the norm of its column, and returns the diagonal of D.
    /// The norms include the diagonal, or nearly triangular matrices would be scaled so far as to spoil their
    /// eigenvectors (James, Langou and Lowery 2014).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Balance(Block<double> a)
    {
        int n = a.RowCount;
        a.RequireShape(n, n);
        double[] scales = new double[n], row = new double[n];
        Array.Fill(scales, 1);
        bool changed = true;
        for (int sweep = 0; changed && sweep < MaxSweeps; sweep++)
        {
            changed = false;
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < n; j++)
                    row[j] = a[i, j];
                double columnNorm = Vectors.Norm<double>(a.Column(i)), rowNorm = Vectors.Norm<double>(row);
                double factor = PowerOfTwoNear(Math.Sqrt(rowNorm) / Math.Sqrt(columnNorm));
                if ((columnNorm * factor) + (rowNorm / factor) < 0.95 * (columnNorm + rowNorm)
                    && scales[i] * factor is > 1e-140 and < 1e140)
                {
                    for (int j = 0; j < n; j++)
                        (a[j, i], a[i, j]) = j == i ? (row[i], row[i]) : (a[j, i] * factor, row[j] / factor);
                    scales[i] *= factor;
                    changed = true;
                }
            }
        }

        return scales;
    }

    /// <summary>diag(rows) A diag(columns), where null stands for the identity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<double> Scaled(this ReadOnlyBlock<double> a, double[]? rows, double[]? columns)
    {
        var scaled = a.Clone();
        for (int j = 0; j < a.ColumnCount; j++)
        {
            var column = scaled.Column(j);
            for (int i = 0; i < column.Length; i++)
                column[i] *= (rows?[i] ?? 1) * (columns?[j] ?? 1);
        }

        return scaled;
    }

    public static double[] Inverse(double[] scales) => Array.ConvertAll(scales, scale => 1 / scale);

    /// <summary>The nearest power of two that has a finite inverse; 1 for zero and for what is not finite.</summary>
    public static double PowerOfTwoNear(double value) =>
        value is > 0 and < double.PositiveInfinity
            ? Math.ScaleB(1, Math.Clamp(Math.ILogB(value * Math.Sqrt(2)), -1020, 1020))
            : 1;

    /// <summary>A power of two near |A|. Dividing by it keeps an iteration clear of overflow and underflow.</summary>
    /// <exception cref="NotFiniteNumberException">A holds NaN or infinity.</exception>
    public static double Magnitude(ReadOnlyBlock<double> a) => a.Norm() is var norm && double.IsFinite(norm)
        ? PowerOfTwoNear(norm)
        : throw new NotFiniteNumberException(
            $"A dense {a.RowCount} x {a.ColumnCount} matrix cannot be decomposed, because it is not finite.");
}
