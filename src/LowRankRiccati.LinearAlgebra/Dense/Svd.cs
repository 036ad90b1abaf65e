using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// The thin singular value decomposition A = U diag(values) V'. A matrix that is not finite, or on which the
/// iteration fails, gives an <see cref="ArithmeticException"/>.
/// </summary>
internal sealed class Svd
{
    public Svd(ReadOnlyBlock<double> a)
    {
        bool wide = a.RowCount < a.ColumnCount;
        double magnitude = Balancing.Magnitude(a);
        var square = new Operand<double>(a, wide).ToBlock().Scale(1 / magnitude);
        var qr = square.RowCount > square.ColumnCount ? new Qr(square) : null;
        square = qr?.R.Clone() ?? square;

        int n = square.ColumnCount;
        double[] diagonal = new double[n], above = new double[n];
        var v = Householder.Accumulate(Bidiagonalize(square, diagonal, above), new Block<double>(n, n));
        var u = Householder.Accumulate(square, new Block<double>(n, n));
        BidiagonalQr.Diagonalize(diagonal, above, u, v);

        for (int j = 0; j < n; j++)
        {
            Vectors.Scale(Math.CopySign(1, diagonal[j]), v.Column(j));
            diagonal[j] = magnitude * Math.Abs(diagonal[j]);
        }

        int[] order = Sorting.Sort(diagonal);
        Array.Reverse(order);
        Array.Reverse(diagonal);
        (u, v) = (u.SelectColumns(order), v.SelectColumns(order));
        u = qr?.MultiplyQ(u) ?? u;
        (U, Values, V) = wide ? (v, diagonal, u) : (u, diagonal, v);
    }

    public Block<double> U { get; }

    /// <summary>Descending; min(m, n) of them.</summary>
    public double[] Values { get; }

    public Block<double> V { get; }

    // Leaves the left reflectors in A, and returns the right ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Block<double> Bidiagonalize(Block<double> a, double[] diagonal, double[] above)
    {
        int n = a.ColumnCount;
        var right = new Block<double>(n, n);
        var work = new double[n];
        for (int k = 0; k < n; k++)
        {
            diagonal[k] = Householder.Create(a.Column(k)[k..]);
            if (k == n - 1)
                break;
            Householder.ReflectColumns(a.Column(k)[k..], a[k.., (k + 1)..]);
            for (int j = k + 1; j < n; j++)
                (right[j, k], a[k, j]) = (a[k, j], 0);
            above[k] = Householder.Create(right.Column(k)[(k + 1)..]);
            Householder.ReflectRows(right.Column(k)[(k + 1)..], a[(k + 1).., (k + 1)..], work);
        }

        return right;
    }
}
