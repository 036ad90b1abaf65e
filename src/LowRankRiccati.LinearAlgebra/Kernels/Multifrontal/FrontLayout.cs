using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// The sizes of the parts of a <see cref="Front{T}"/> whose blocks have a given height, a power of two.
/// </summary>
internal static class FrontLayout
{
    /// <summary>Whether the front is worked on in pieces, for the sake of the caches and of other threads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLarge(in FrontShape front) => front.Size >= 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoundUp(int rows, int height) => (rows + height - 1) & -height;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PanelLength(in FrontShape front, int height) =>
        (long)(RoundUp(front.Pivots, height) + RoundUp(front.Border, height)) * front.Pivots;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long UpdateLength(int border, int height) =>
        ((long)RoundUp(border, height) * (RoundUp(border, height) + height)) >> 1;

    /// <summary>
    /// Where row 0 of this column of an update matrix would be. Each block column starts at its diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long UpdateColumn(int border, int height, int column)
    {
        long first = column & -height;
        return (column * (RoundUp(border, height) - first)) + ((first * (first + height)) >> 1) - first;
    }
}
