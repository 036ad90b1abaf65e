using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>Sylvester equations between two diagonal blocks of real Schur forms.</summary>
internal static class SmallSylvester
{
    private const int Width = 5;

    /// <summary>
    /// Overwrites the p x q block C with the X of A1 X + X B1 = C, where A1 is the diagonal block of A at i, and B1
    /// that of B at j. Pivots below the <paramref name="floor"/> are raised to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(
        ReadOnlyBlock<double> a, int i, int p, ReadOnlyBlock<double> b, int j, int q, Block<double> c, double floor)
    {
        // The Kronecker form by rows, each followed by its right-hand side.
        int n = p * q;
        Span<double> system = stackalloc double[4 * Width];
        system.Clear();
        for (int column = 0; column < q; column++)
        {
            for (int row = 0; row < p; row++)
            {
                var equation = system.Slice((row + (column * p)) * Width, Width);
                for (int k = 0; k < p; k++)
                    equation[k + (column * p)] += a[i + row, i + k];
                for (int k = 0; k < q; k++)
                    equation[row + (k * p)] += b[j + k, j + column];
                equation[n] = c[row, column];
            }
        }

        Eliminate(system, n, Math.Max(floor, 1e-300));
        for (int k = n - 1; k >= 0; k--)
        {
            double unknown = c[k % p, k / p] = system[(k * Width) + n] / system[(k * Width) + k];
            for (int row = 0; row < k; row++)
                system[(row * Width) + n] -= system[(row * Width) + k] * unknown;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Eliminate(Span<double> system, int n, double floor)
    {
        for (int k = 0; k < n; k++)
        {
            var pivotRow = system.Slice(k * Width, Width);
            var largest = pivotRow;
            for (int row = k + 1; row < n; row++)
            {
                if (Math.Abs(system[(row * Width) + k]) > Math.Abs(largest[k]))
                    largest = system.Slice(row * Width, Width);
            }

            for (int column = k; column <= n; column++)
                (pivotRow[column], largest[column]) = (largest[column], pivotRow[column]);
            if (Math.Abs(pivotRow[k]) < floor)
                pivotRow[k] = floor;
            for (int row = k + 1; row < n; row++)
            {
                double multiplier = system[(row * Width) + k] / pivotRow[k];
                for (int column = k + 1; column <= n; column++)
                    system[(row * Width) + column] -= multiplier * pivotRow[column];
            }
        }
    }
}
