using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>P A = L U with partial pivoting, real or complex.</summary>
internal sealed class Lu<T> : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    private const int LeafColumns = 12;
    private const int EstimatorSteps = 5;

    private readonly Block<T> factors;
    private readonly int[] pivots;
    private readonly double norm;

    /// <exception cref="SingularMatrixException">A pivot is zero or not finite.</exception>
    public Lu(ReadOnlyBlock<T> a)
        : this(a, out bool regular)
    {
        if (!regular)
            throw new SingularMatrixException($"A dense matrix of order {a.RowCount} is singular.");
    }

    private Lu(ReadOnlyBlock<T> a, out bool regular)
    {
        a.RequireShape(a.RowCount, a.RowCount);
        (factors, pivots, norm) = (a.Clone(), new int[a.RowCount], OneNorm(a));
        regular = TryFactor(factors, pivots);
    }

    public long Bytes => (long)factors.Storage.Length * Unsafe.SizeOf<T>();

    /// <summary>An estimate of 1 / (|A| |A^-1|) in the 1-norm, seldom more than three times too large.</summary>
    public double ReciprocalCondition =>
        pivots.Length == 0 ? 1 : 1 / (norm * EstimateInverseNorm()) is > 0 and var estimate ? estimate : 0;

    /// <summary>The factorisation, or null where the constructor would throw.</summary>
    public static Lu<T>? TryCreate(ReadOnlyBlock<T> a) =>
        new Lu<T>(a, out bool regular) is var lu && regular ? lu : null;

    public Block<T> Solve(ReadOnlyBlock<T> b, bool transposed = false)
    {
        var x = Block<T>.Uninitialized(b.RowCount, b.ColumnCount);
        Solve(b, x, transposed);
        return x;
    }

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        b.CopyTo(x);
        if (transposed)
        {
            Triangular.SolveLeft(factors.Transposed, Triangle.Upper, x);
            Triangular.SolveLeft(factors.Transposed, Triangle.Lower, x, unitDiagonal: true);
            SwapRows(x, pivots, undo: true);
        }
        else
        {
            SwapRows(x, pivots);
            Triangular.SolveLeft<T>(factors, Triangle.Lower, x, unitDiagonal: true);
            Triangular.SolveLeft<T>(factors, Triangle.Upper, x);
        }
    }

    public void Dispose()
    {
    }

    /// <summary>
    /// Overwrites a square or tall block with U and, below it, the unit lower L. Step j swapped row j with row
    /// <c>pivots[j]</c>. Returns false, leaving the block meaningless, on a pivot that is zero or not finite.
    /// </summary>
    public static bool TryFactor(Block<T> a, Span<int> pivots)
    {
        int n = a.ColumnCount, half = Triangular.Half(n);
        if (n <= LeafColumns)
            return TryFactorColumns(a, pivots);

        if (!TryFactor(a.Columns(..half), pivots))
            return false;
        SwapRows(a.Columns(half..), pivots[..half]);
        Triangular.SolveLeft<T>(a[..half, ..half], Triangle.Lower, a[..half, half..], unitDiagonal: true);
        if (!TryFactor(a[half.., half..].AddProduct(-T.One, a[half.., ..half], a[..half, half..]), pivots[half..]))
            return false;
        SwapRows(a[half.., ..half], pivots[half..n]);
        foreach (ref int pivot in pivots[half..n])
            pivot += half;
        return true;
    }

    /// <summary>X = P X for the pivots of <see cref="TryFactor"/>, or X = P' X to undo that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SwapRows(Block<T> x, ReadOnlySpan<int> pivots, bool undo = false)
    {
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            for (int step = 0; step < pivots.Length; step++)
            {
                int i = undo ? pivots.Length - 1 - step : step;
                (column[i], column[pivots[i]]) = (column[pivots[i]], column[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryFactorColumns(Block<T> a, Span<int> pivots)
    {
        for (int j = 0; j < a.ColumnCount; j++)
        {
            var column = a.Column(j);
            int pivot = pivots[j] = j + IndexOfLargest(column[j..]);
            var inverse = T.One / column[pivot];
            if (!T.IsFinite(inverse) || T.IsZero(inverse))
                return false;
            for (int k = 0; k < a.ColumnCount; k++)
                (a[j, k], a[pivot, k]) = (a[pivot, k], a[j, k]);
            Vectors.Scale(inverse, column[(j + 1)..]);
            for (int k = j + 1; k < a.ColumnCount; k++)
                Vectors.AddScaled(-a[j, k], column[(j + 1)..], a.Column(k)[(j + 1)..]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int IndexOfLargest(ReadOnlySpan<T> x)
    {
        var (index, largest) = (0, 0.0);
        for (int i = 0; i < x.Length; i++)
        {
            if (Scalar.Size(x[i]) > largest)
                (index, largest) = (i, Scalar.Size(x[i]));
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double OneNorm(ReadOnlyBlock<T> a)
    {
        double largest = 0;
        for (int j = 0; j < a.ColumnCount; j++)
        {
            double sum = 0;
            foreach (var entry in a.Column(j))
                sum += Scalar.Abs(entry);
            largest = Math.Max(largest, sum);
        }

        return largest;
    }

    // Hager's ascent over the unit vectors, with Higham's alternating vector for the matrices that mislead it.
    private double EstimateInverseNorm()
    {
        int n = pivots.Length;
        var x = Block<T>.Generate(n, 1, (_, _) => Scalar.From<T>(1.0 / n));
        double estimate = 0;
        for (int step = 0; step < EstimatorSteps; step++)
        {
            var y = Solve(x);
            if (OneNorm(y) <= estimate)
                break;
            estimate = Math.Max(estimate, OneNorm(y));
            foreach (ref var entry in y.Column(0))
                entry = T.IsZero(entry) ? T.One : Scalar.Conjugate(entry) / Scalar.From<T>(Scalar.Abs(entry));
            x.Clear();
            x[IndexOfLargest(Solve(y, transposed: true).Column(0)), 0] = T.One;
        }

        var alternating = Block<T>.Generate(n, 1, (i, _) => Scalar.From<T>((i % 2 == 0 ? 1 : -1) * (n + i)));
        return Math.Max(estimate, OneNorm(Solve(alternating)) / OneNorm(alternating));
    }
}
