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
            T* column = front.Block(side, 0) + (first * height);
            for (int row = first + 1; row < size; row++)
            {
                T* source = column + front.RowOffset(row);
                int count = row - first < width ? row - first : width;
                target[0] = source[0] * scales[0];
                if (count > 1) target[1] = source[height] * scales[1];
                if (count > 2) target[2] = source[2 * height] * scales[2];
                if (count > 3) target[3] = source[3 * height] * scales[3];
                if (full > 4 && count > 4)
                {
                    target[4] = source[4 * height] * scales[4];
                    if (count > 5) target[5] = source[5 * height] * scales[5];
                    if (count > 6) target[6] = source[6 * height] * scales[6];
                    if (count > 7) target[7] = source[7 * height] * scales[7];
                }

                target += count;
            }
        }
    }
}
