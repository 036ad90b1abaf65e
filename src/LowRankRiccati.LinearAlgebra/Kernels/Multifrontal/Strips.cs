using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// The stored form of a triangular factor. The pivot columns of each front are cut into strips, and the entries of a
/// strip below the diagonal follow each other row by row. So a sweep in either direction reads one unbroken stream.
/// </summary>
internal static unsafe class Strips
{
    /// <summary>The doubles in a row of a strip. Only the last strip of a front may be narrower.</summary>
    public const int Width = 8;

    /// <summary>Writes these columns of -L (side 0) or -U' (side 1) from an eliminated front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Write<T>(in Front<T> front, int side, T* inverses, int left, int right, T* target)
        where T : unmanaged, INumberBase<T>
    {
        int full = Width * sizeof(double) / sizeof(T), height = Front<T>.Height, size = front.Pivots + front.Border;
        T* scales = stackalloc T[Width];
        for (int first = left; first < right; first += full)
        {
            int width = Math.Min(full, right - first);
            for (int c = 0; c < width; c++)
                scales[c] = side == 0 ? T.One : -inverses[first + c];
            for (int row = first + 1; row < size; row++)
            {
                T* source = front.At(side, row, first);
                int count = Math.Min(row - first, width);
                for (int c = 0; c < count; c++)
                    target[c] = source[c * height] * scales[c];
                target += count;
            }
        }
    }
}
