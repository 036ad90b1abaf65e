using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>Row and column factors that bring a matrix to a size near 1: the units in which it is judged.</summary>
internal sealed record Scaling(double[] Rows, double[] Columns)
{
    private const int MaxSweeps = 40;
    private const double LargeEntry = 30;

    /// <summary>
    /// The scaling to a unit diagonal, or null if the diagonal has a zero or that leaves large entries.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Scaling? ByDiagonal<T>(ShiftedMatrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        int[] diagonal = matrix.Analysis.Diagonal;
        double[] factors = new double[diagonal.Length];
        for (int j = 0; j < factors.Length; j++)
        {
            double size = diagonal[j] < 0 ? 0 : Scalar.Size(matrix[diagonal[j]]);
            if (size == 0)
                return null;
            factors[j] = 1 / Math.Sqrt(size);
        }

        int[] starts = matrix.Analysis.Pattern.ColumnStarts, rows = matrix.Analysis.Pattern.RowIndices;
        for (int j = 0; j < factors.Length; j++)
        {
            double limit = LargeEntry / factors[j];
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                if (Scalar.Size(matrix[p]) * factors[rows[p]] > limit)
                    return null;
            }
        }

        return new(factors, factors);
    }

    /// <summary>
    /// From the geometric scaling, scales columns and rows in turn towards unit sums (Sinkhorn's iteration).
    /// </summary>
    /// <exception cref="SingularMatrixException">A row or column is zero or not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Scaling Equilibrate<T>(ShiftedMatrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        int n = matrix.Order;
        int[] starts = matrix.Analysis.Pattern.ColumnStarts, indices = matrix.Analysis.Pattern.RowIndices;
        double[] rows = GeometricScaling.RowFactors(matrix), columns = new double[n], sums = new double[n];
        bool settled = false;
        for (int sweep = 0; sweep < MaxSweeps && !settled; sweep++)
        {
            for (int j = 0; j < n; j++)
            {
                double sum = 0;
                for (int p = starts[j]; p < starts[j + 1]; p++)
                    sum += Scalar.Size(matrix[p]) * rows[indices[p]];
                columns[j] = Reciprocal(sum);
                for (int p = starts[j]; p < starts[j + 1]; p++)
                    sums[indices[p]] += Scalar.Size(matrix[p]) * columns[j];
            }

            settled = true;
            for (int i = 0; i < n; i++)
            {
                settled &= Math.Abs((rows[i] * sums[i]) - 1) < 0.1;
                (rows[i], sums[i]) = (Reciprocal(sums[i]), 0);
            }
        }

        return new(rows, columns);
    }

    private static double Reciprocal(double sum) => double.IsFinite(sum) && double.IsFinite(1 / sum)
        ? 1 / sum
        : throw new SingularMatrixException("The sparse matrix has a row or column that is zero or not finite.");
}
