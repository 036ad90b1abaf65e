using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>Adds the update matrix of a child to its parent.</summary>
internal static unsafe class FrontAssembly<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>Adds what belongs in the parent's columns from <paramref name="left"/> to <paramref name="right"/>.</summary>
    /// <param name="front">The parent.</param>
    /// <param name="update">The child's update matrices.</param>
    /// <param name="places">The row of the parent for each of their rows.</param>
    /// <param name="left">The first column.</param>
    /// <param name="right">The column after the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ExtendAdd(in Front<T> front, T* update, ReadOnlySpan<int> places, int left, int right)
    {
        int height = Front<T>.Height, border = places.Length;
        nint upper = front.Sides == 1 ? 0 : (nint)FrontLayout.UpdateLength(border, height);
        fixed (int* rows = places)
        {
            int j = 0;
            while (j < border && rows[j] < left)
                j++;
            for (; j < border && rows[j] < right; j++)
            {
                T* source = update + FrontLayout.UpdateColumn(border, height, j);
                if (rows[j] < front.Pivots)
                {
                    T* target = front.Panels + (rows[j] * height);
                    Add(source, upper, rows, j, border, target, front.PanelLength, front.Padding, front.Pivots - 1);
                }
                else
                {
                    T* target = front.UpdateColumn(rows[j] - front.Pivots) - front.Pivots;
                    Add(source, upper, rows, j, border, target, front.UpdateLength, padding: 0, gap: 0);
                }
            }
        }
    }

    // After each block of the target, gap blocks belong to other columns.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        T* source, nint sourceUpper, int* rows, nint first, nint end, T* target, nint targetUpper, nint padding, nint gap)
    {
        if (sourceUpper == 0)
        {
            for (nint i = first; i < end; i++)
                target[Offset(rows[i] + padding, gap)] += source[i];
            return;
        }

        T* secondSource = source + sourceUpper, secondTarget = target + targetUpper;
        for (nint i = first; i < end; i++)
        {
            nint offset = Offset(rows[i] + padding, gap);
            target[offset] += source[i];
            secondTarget[offset] += secondSource[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Offset(nint row, nint gap) => row + ((row & -Front<T>.Height) * gap);
}
