using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>Factors L with A = L L' of real symmetric matrices. Only the lower triangle of A is read.</summary>
internal static class Cholesky
{
    private const int PanelColumns = 32;

    /// <summary>The lower triangular factor, or null if A is not positive definite.</summary>
    public static Block<double>? TryFactor(ReadOnlyBlock<double> a)
    {
        var l = a.Clone();
        var pivots = Ldl<double>.Factor(l);
        if (pivots.Positive < l.RowCount || !double.IsFinite(pivots.Largest))
            return null;
        for (int j = 0; j < l.ColumnCount; j++)
        {
            var column = l.Column(j);
            column[..j].Clear();
            Vectors.Scale(column[j] = Math.Sqrt(column[j]), column[(j + 1)..]);
        }

        return l;
    }

    /// <summary>
    /// A factor with few columns and A = L L' + S, for semidefinite A. It stops once trace(S) is at most
    /// <paramref name="droppedTrace"/>, or no pivot is left that is positive beyond rounding.
    /// </summary>
    public static Block<double> Pivoted(ReadOnlyBlock<double> a, double droppedTrace) =>
        Pivoted(a, droppedTrace, out _);

    /// <summary>The same, with the order of rows that makes L lower trapezoidal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<double> Pivoted(ReadOnlyBlock<double> a, double droppedTrace, out int[] order)
    {
        int n = a.RowCount, rank = 0;
        a.RequireShape(n, n);
        var (rest, l) = (a.Clone(), Block<double>.Uninitialized(n, n));
        (double[] diagonal, order) = (new double[n], new int[n]);
        for (int i = 0; i < n; i++)
            diagonal[i] = a[i, i];

        // The rest lags behind by the columns from `applied` on, which leave it a panel at a time.
        for (int applied = 0; NextPivot(a, diagonal, droppedTrace) is >= 0 and int pivot; rank++)
        {
            if (rank - applied == PanelColumns)
            {
                rest.AddLowerProduct(-1, l.Columns(applied..rank), l.Columns(applied..rank).Transposed);
                applied = rank;
            }

            var column = l.Column(rank);
            for (int i = 0; i < pivot; i++)
                column[i] = rest[pivot, i];
            rest.Column(pivot)[pivot..].CopyTo(column[pivot..]);
            for (int k = applied; k < rank; k++)
                Vectors.AddScaled(-l[pivot, k], l.Column(k), column);

            double root = Math.Sqrt(diagonal[pivot]);
            for (int i = 0; i < n; i++)
            {
                column[i] = double.IsNegativeInfinity(diagonal[i]) ? 0 : column[i] / root;
                diagonal[i] -= column[i] * column[i];
            }

            (column[pivot], diagonal[pivot], order[rank]) = (root, double.NegativeInfinity, pivot);
        }

        for (int i = 0, next = rank; i < n; i++)
        {
            if (!double.IsNegativeInfinity(diagonal[i]))
                order[next++] = i;
        }

        return l.Columns(..rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextPivot(ReadOnlyBlock<double> a, double[] diagonal, double droppedTrace)
    {
        var (pivot, largest, trace) = (-1, 0.0, 0.0);
        for (int i = 0; i < diagonal.Length; i++)
        {
            if (diagonal[i] > 0)
                trace += diagonal[i];

            // Dividing by a pivot that is mere rounding error would magnify the error in its column.
            if (diagonal[i] > largest && diagonal[i] > Scalar.Epsilon * a[i, i])
                (pivot, largest) = (i, diagonal[i]);
        }

        return trace > droppedTrace ? pivot : -1;
    }
}
