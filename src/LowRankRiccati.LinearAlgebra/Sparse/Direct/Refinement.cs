using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>Measures the backward error of solutions of S X = B, and reduces it by iterative refinement.</summary>
internal sealed class Refinement<T>(ShiftedMatrix<T> matrix, Scaling scaling)
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The backward error that rounding alone may cause in a large stable factorisation.</summary>
    public const double Stable = 1e-13;

    /// <summary>The backward error at which refinement stops.</summary>
    private const double Target = 1e-14;

    private const int MaxSteps = 8;

    /// <summary>
    /// Smaller entries of a solution, relative to its largest, count as this large: they may be zeros.
    /// </summary>
    private const double SmallEntry = 1e-6;

    /// <summary>Improves X for as long as that pays, and returns its backward error.</summary>
    public double Improve(IFactorization<T> factor, ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        Block<T> residual = b.Clone(), correction = Block<T>.Uninitialized(b.RowCount, b.ColumnCount);
        double error = BackwardError(residual, x, transposed), previous = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps && error > Target && error < previous / 2; step++)
        {
            factor.Solve(residual, correction, transposed);
            x.Add(T.One, correction);
            b.CopyTo(residual);
            (previous, error) = (error, BackwardError(residual, x, transposed));
        }

        return error;
    }

    /// <summary>Turns B into the residual R, and returns the largest entry of |R| / (|S| |X| + |B|), or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BackwardError(Block<T> b, ReadOnlyBlock<T> x, bool transposed)
    {
        int n = matrix.Order;
        double[] units = transposed ? scaling.Rows : scaling.Columns, weights = new double[n], sizes = new double[n];
        double error = 0;
        for (int j = 0; j < b.ColumnCount; j++)
        {
            var solution = x.Column(j);
            var residual = b.Column(j);
            double small = SmallEntry * Largest(solution, units);
            for (int i = 0; i < n; i++)
                (weights[i], sizes[i]) = (Scalar.Size(solution[i]) + (small * units[i]), Scalar.Size(residual[i]));
            matrix.Subtract(solution, residual, weights, sizes, transposed);
            for (int i = 0; i < n; i++)
                error = Math.Max(error, Scalar.Size(residual[i]) / (sizes[i] + double.Epsilon));
        }

        return error;
    }

    /// <summary>The largest entry in the given units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Largest(ReadOnlySpan<T> x, double[] units)
    {
        double largest = 0;
        for (int i = 0; i < x.Length; i++)
            largest = Math.Max(largest, Scalar.Size(x[i]) / units[i]);
        return largest;
    }
}
