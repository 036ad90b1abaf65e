using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// The scaling that brings the logarithms of the entries closest to zero (Curtis and Reid, "On the automatic scaling of
/// matrices for Gaussian elimination", 1972). It undoes any scaling of rows and columns, which sums and maxima do not.
/// </summary>
internal static class GeometricScaling
{
    private const int MaxSteps = 200;

    /// <summary>The root mean square of the mean logarithm in a row or column at which to stop.</summary>
    private const double Tolerance = 0.003;

    /// <summary>The greatest binary exponent of a factor.</summary>
    private const double Range = 300;

    /// <summary>The factors of the rows, by conjugate gradients on the normal equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] RowFactors<T>(ShiftedMatrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        // The unknowns are the exponents of the rows and then of the columns. Each nonzero entry links two of them.
        var (n, starts, rows, _) = matrix.Analysis.Pattern;
        var links = new (int Row, int Column)[starts[n]];
        double[] degrees = new double[2 * n], residual = new double[2 * n], exponents = new double[2 * n];
        int count = 0;
        for (int j = 0; j < n; j++)
        {
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                double logarithm = Math.Log2(Scalar.Size(matrix[p]));
                if (!double.IsFinite(logarithm))
                    continue;
                links[count++] = (rows[p], n + j);
                (degrees[rows[p]], degrees[n + j]) = (degrees[rows[p]] + 1, degrees[n + j] + 1);
                (residual[rows[p]], residual[n + j]) = (residual[rows[p]] - logarithm, residual[n + j] - logarithm);
            }
        }

        double[] direction = new double[2 * n], image = new double[2 * n];
        double previous = 1;
        for (int step = 0; step < MaxSteps; step++)
        {
            for (int i = 0; i < image.Length; i++)
                image[i] = residual[i] / Math.Max(degrees[i], 1);
            double squares = Vectors.Dot(residual, image);
            if (squares <= Tolerance * Tolerance * count)
                break;
            for (int i = 0; i < image.Length; i++)
                (direction[i], image[i]) = (image[i] + (squares / previous * direction[i]), 0);
            foreach (var (row, column) in links.AsSpan(0, count))
            {
                image[row] += direction[row] + direction[column];
                image[column] += direction[row] + direction[column];
            }

            double length = squares / Vectors.Dot(direction, image);
            Vectors.AddScaled(length, direction, exponents);
            Vectors.AddScaled(-length, image, residual);
            previous = squares;
        }

        return Array.ConvertAll(exponents[..n], exponent => double.Exp2(Math.Clamp(exponent, -Range, Range)));
    }
}
