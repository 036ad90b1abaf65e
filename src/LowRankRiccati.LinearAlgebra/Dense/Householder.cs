using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// Reflectors H = I - v v', where v'v is 2, or 0 for the identity. A product Q = H1 H2 ... is held as the block V of
/// its vectors, with zeros above the diagonal.
/// </summary>
internal static class Householder
{
    /// <summary>How many reflectors are applied together.</summary>
    public const int PanelColumns = 32;

    /// <summary>Overwrites x with the v for which H x = beta e1, and returns beta.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Create(Span<double> x)
    {
        double head = x[0], tail = Vectors.Norm<double>(x[1..]);
        if (tail == 0)
        {
            x[0] = 0;
            return head;
        }

        double norm = double.Hypot(head, tail);
        if (norm < 1e-290)
        {
            // Subnormal numbers have too few digits to give an orthogonal H.
            Vectors.Scale(Math.ScaleB(1, 200), x);
            return Math.ScaleB(Create(x), -200);
        }

        double beta = -Math.CopySign(norm, head);
        x[0] -= beta;
        Vectors.Scale(1 / (norm * Math.Sqrt(1 + (Math.Abs(head) / norm))), x);
        return beta;
    }

    /// <summary>X = H X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReflectColumns(ReadOnlySpan<double> v, Block<double> x)
    {
        Cancellation.ThrowIfRequested();
        for (int j = 0; j < x.ColumnCount; j++)
            Vectors.AddScaled(-Vectors.Dot(v, x.Column(j)), v, x.Column(j));
    }

    /// <summary>X = X H, with workspace for one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReflectRows(ReadOnlySpan<double> v, Block<double> x, Span<double> work)
    {
        work = work[..x.RowCount];
        work.Clear();
        for (int j = 0; j < v.Length; j++)
            Vectors.AddScaled(v[j], x.Column(j), work);
        for (int j = 0; j < v.Length; j++)
            Vectors.AddScaled(-v[j], work, x.Column(j));
    }

    /// <summary>X = Q X, or X = Q' X.</summary>
    public static void Apply(ReadOnlyBlock<double> v, Block<double> x, bool transposed = false)
    {
        int panels = (v.ColumnCount + PanelColumns - 1) / PanelColumns;
        for (int step = 0; step < panels; step++)
        {
            int first = PanelColumns * (transposed ? step : panels - 1 - step);
            ApplyPanel(v[first.., first..Math.Min(first + PanelColumns, v.ColumnCount)], x[first.., ..], transposed);
        }
    }

    /// <summary>Overwrites a square block of zeros with Q.</summary>
    public static Block<double> Accumulate(ReadOnlyBlock<double> v, Block<double> q)
    {
        for (int i = 0; i < q.RowCount; i++)
            q[i, i] = 1;
        for (int end = v.ColumnCount; end > 0; end -= PanelColumns)
        {
            int first = Math.Max(end - PanelColumns, 0);
            ApplyPanel(v[first.., first..end], q[first.., first..], transposed: false);
        }

        return q;
    }

    // Q = I - V S^-1 V', where S is the unit upper triangle of V'V (Puglisi 1992).
    private static void ApplyPanel(ReadOnlyBlock<double> v, Block<double> x, bool transposed)
    {
        int count = v.ColumnCount;
        if (x.ColumnCount < 4)
        {
            for (int step = 0; step < count; step++)
                ReflectColumns(v.Column(transposed ? step : count - 1 - step), x);
            return;
        }

        var lower = new Block<double>(count, count).AddLowerProduct(1, v.Transposed, v);
        var w = v.Transposed * x;
        Triangular.SolveLeft(transposed ? lower : lower.Transposed, Triangle.Lower, w, unitDiagonal: true);
        x.AddProduct(-1, v, w);
    }
}
