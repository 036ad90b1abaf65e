using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>The pivots of an L D L' factorisation: their inertia, by real part, and their extreme sizes.</summary>
/// <remarks>After a zero pivot the factors are not finite, and <see cref="Smallest"/> is zero or NaN.</remarks>
internal readonly record struct PivotSummary(int Positive, int Negative, double Smallest, double Largest)
{
    public static PivotSummary Empty => new(0, 0, double.PositiveInfinity, 0);

    public static PivotSummary operator +(PivotSummary left, PivotSummary right) => new(
        left.Positive + right.Positive,
        left.Negative + right.Negative,
        Math.Min(left.Smallest, right.Smallest),
        Math.Max(left.Largest, right.Largest));
}

/// <summary>
/// A = L D L' in place for real or complex symmetric A. There is no pivoting, so unless A is definite the caller
/// must watch the accuracy. Only lower triangles are read, and the entries above them become meaningless.
/// </summary>
internal static class Ldl<T>
    where T : unmanaged, INumberBase<T>
{
    private const int LeafOrder = 24;

    /// <summary>Overwrites the diagonal with D, and the entries below it with the unit lower L.</summary>
    public static PivotSummary Factor(Block<T> a)
    {
        int n = a.RowCount, half = Triangular.Half(n);
        a.RequireShape(n, n);
        return n <= LeafOrder
            ? FactorColumns(a)
            : Eliminate(a[..half, ..half], a[half.., ..half], a[half.., half..]) + Factor(a[half.., half..]);
    }

    /// <summary>Factors A11, and overwrites A21 with L21 and A22 with the Schur complement.</summary>
    public static PivotSummary Eliminate(Block<T> a11, Block<T> a21, Block<T> a22)
    {
        var pivots = Factor(a11);
        Triangular.SolveRight(a11.Transposed, Triangle.Lower, a21, unitDiagonal: true);

        var storage = ArrayPool<T>.Shared.Rent(a21.RowCount * a21.ColumnCount);
        var timesD = new Block<T>(storage, 0, a21.RowCount, a21.ColumnCount, a21.RowCount);
        a21.CopyTo(timesD);
        for (int j = 0; j < a21.ColumnCount; j++)
            Vectors.Scale(T.One / a11[j, j], a21.Column(j));
        a22.AddLowerProduct(-T.One, a21, timesD.Transposed);
        ArrayPool<T>.Shared.Return(storage);
        return pivots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PivotSummary FactorColumns(Block<T> a)
    {
        var pivots = PivotSummary.Empty;
        for (int j = 0; j < a.ColumnCount; j++)
        {
            var column = a.Column(j);
            double real = Scalar.Real(column[j]), size = Scalar.Size(column[j]);
            pivots += new PivotSummary(real > 0 ? 1 : 0, real < 0 ? 1 : 0, size, size);
            var inverse = T.One / column[j];
            for (int k = j + 1; k < column.Length; k++)
                Vectors.AddScaled(-column[k] * inverse, column[k..], a.Column(k)[k..]);
            Vectors.Scale(inverse, column[(j + 1)..]);
        }

        return pivots;
    }
}
