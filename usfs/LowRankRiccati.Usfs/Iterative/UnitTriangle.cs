using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A sparse upper triangular matrix with ones on its diagonal, which grows row by row. Single precision is plenty for a
/// preconditioner, and solves are limited by the bytes that they read.
/// </summary>
internal sealed class UnitTriangle(int order, int capacity)
{
    private readonly int[] starts = new int[order + 1];
    private Entry[] entries = LargeArray.Uninitialized<Entry>(capacity);
    private int rows;

    public long Bytes => (sizeof(int) * (long)starts.Length) + (Unsafe.SizeOf<Entry>() * (long)starts[rows]);

    /// <summary>The entries to the right of the diagonal, from left to right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Entry> Row(int i) => entries.AsSpan(starts[i]..starts[i + 1]);

    /// <summary>Adds a row, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Entry> AddRow(int length)
    {
        int start = starts[rows], end = starts[++rows] = checked(start + length);
        if (end > entries.Length)
            Grow(start, (int)Math.Min(2L * end, Array.MaxLength));
        return entries.AsSpan(start..end);
    }

    /// <summary>x = D^-1 U'^-1 x, given the diagonal of D^-1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> x, ReadOnlySpan<double> inversePivots)
    {
        for (int i = 0; i < x.Length; i++)
        {
            double known = x[i];
            foreach (var entry in Row(i))
                x[entry.Column] = double.MultiplyAddEstimate(-known, entry.Value, x[entry.Column]);
            x[i] = known * inversePivots[i];
        }
    }

    /// <summary>x = U^-1 x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            // From the right, so that only the last term waits for the row before.
            var row = Row(i);
            double sum = x[i];
            for (int p = row.Length - 1; p >= 0; p--)
                sum -= row[p].Value * x[row[p].Column];
            x[i] = sum;
        }
    }

    private void Grow(int used, int length)
    {
        var larger = LargeArray.Uninitialized<Entry>(length);
        entries.AsSpan(..used).CopyTo(larger);
        entries = larger;
    }

    internal readonly record struct Entry(int Column, float Value);
}
