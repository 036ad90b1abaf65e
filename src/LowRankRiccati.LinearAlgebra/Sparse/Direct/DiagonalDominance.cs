using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// A cheap proof that a factor will be good. A strictly diagonally dominant matrix is nonsingular, and its entries at
/// most double in an elimination without pivoting (Higham, "Accuracy and Stability of Numerical Algorithms", 2002).
/// </summary>
internal static class DiagonalDominance<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// By what share the diagonal must win. The condition under the best scaling is below twice its inverse.
    /// </summary>
    private const double Margin = 1e-10;

    /// <summary>The sizes of diagonal entries between which nothing that matters overflows or underflows.</summary>
    private const double Smallest = 1e-100, Largest = 1e100;

    private const int Grain = 10_000;

    public static bool Holds(ShiftedMatrix<T> matrix)
    {
        bool byColumns = true;
        Parallelism.ForRanges(matrix.Order, Grain, columns =>
        {
            if (!HoldsInColumns(matrix, columns))
                byColumns = false;
        });
        return byColumns || (!matrix.Analysis.IsSymmetric && HoldsInRows(matrix));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HoldsInColumns(ShiftedMatrix<T> matrix, Range columns)
    {
        int[] starts = matrix.Analysis.Pattern.ColumnStarts;
        for (int j = columns.Start.Value; j < columns.End.Value; j++)
        {
            double sum = 0;
            for (int p = starts[j]; p < starts[j + 1]; p++)
                sum += Modulus(matrix[p]);
            if (!Dominates(matrix, j, sum))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HoldsInRows(ShiftedMatrix<T> matrix)
    {
        int[] rows = matrix.Analysis.Pattern.RowIndices;
        double[] sums = new double[matrix.Order];
        for (int p = matrix.Analysis.Pattern.EntryCount - 1; p >= 0; p--)
            sums[rows[p]] += Modulus(matrix[p]);
        for (int i = 0; i < sums.Length; i++)
        {
            if (!Dominates(matrix, i, sums[i]))
                return false;
        }

        return true;
    }

    // The sum includes the diagonal entry.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Dominates(ShiftedMatrix<T> matrix, int j, double sum)
    {
        int place = matrix.Analysis.Diagonal[j];
        return place >= 0 && sum is > Smallest and < Largest && sum < (2 - Margin) * Modulus(matrix[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Modulus(T value)
    {
        double real = Scalar.Real(value), imaginary = Scalar.Imaginary(value);
        return Scalar.IsComplex<T>() ? Math.Sqrt((real * real) + (imaginary * imaginary)) : Math.Abs(real);
    }
}
