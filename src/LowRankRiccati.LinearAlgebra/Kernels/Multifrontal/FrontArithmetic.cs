using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>The dense elimination of an assembled front, on ranges of its blocks.</summary>
internal static unsafe class FrontArithmetic<T, TVector, TSimd>
    where T : unmanaged, INumberBase<T>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>A pivot below this many units is rounding noise.</summary>
    private const double Noise = 4 * Scalar.Epsilon;

    /// <summary>What replaces it: small enough for refinement to repair, large enough not to ruin the rest.</summary>
    private const double Replacement = 1e-8;

    /// <summary>A pivot of more units than this shows growth that costs digits.</summary>
    private const double Growth = 300;

    /// <summary>The columns of a panel that a product keeps in the caches.</summary>
    private const int Depth = 256;

    /// <summary>
    /// Finishes the block columns from <paramref name="left"/> to <paramref name="right"/> in the block rows from
    /// <paramref name="top"/> to <paramref name="bottom"/>, by Crout's method. All blocks above and to the left must be
    /// finished. <paramref name="inverses"/> holds the unit of each pivot, or zero, and receives its inverse.
    /// Returns whether a pivot was replaced or has grown too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Eliminate(in Front<T> front, T* inverses, int left, int right, int top, int bottom)
    {
        bool suspect = false;
        for (int block = left; block < right; block++)
        {
            int first = Math.Max(top, block), done = (block * Front<T>.Height) - front.Padding;
            for (int side = 0; side < front.Sides && done > 0; side++)
            {
                T* rows = front.Block(side, first);
                FrontTile<T, TVector, TSimd>.Multiply(
                    bottom - first, done, rows, front.BlockLength, front.Block(1 - side, block),
                    rows + (done * Front<T>.Height), front.BlockLength, Front<T>.Height, add: true);
            }

            suspect |= FinishBlockColumn(front, inverses, block, first, bottom);
        }

        return suspect;
    }

    /// <summary>Sets these block rows of the update matrices to -L D U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Update(in Front<T> front, int top, int bottom)
    {
        int height = Front<T>.Height, blocks = front.Blocks - front.PivotBlocks;
        for (int side = 0; side < front.Sides; side++)
        {
            for (int done = 0; done < front.Pivots; done += Depth)
            {
                T* a = front.Block(side, front.PivotBlocks) + (done * height);
                T* b = front.Block(1 - side, front.PivotBlocks) + (done * height);
                for (int block = 0; block < bottom; block++, b += front.BlockLength)
                {
                    int first = Math.Max(top, block);
                    T* c = front.UpdateColumn(block * height) + (side * front.UpdateLength) + (first * height);
                    FrontTile<T, TVector, TSimd>.Multiply(
                        bottom - first, Math.Min(Depth, front.Pivots - done), a + (first * front.BlockLength),
                        front.BlockLength, b, c, height, (blocks - block) * height, add: done > 0);
                }
            }
        }
    }

    // What the columns of one block contribute to each other, and the division by their pivots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool FinishBlockColumn(in Front<T> front, T* inverses, int block, int top, int bottom)
    {
        int height = Front<T>.Height, end = ((block + 1) * height) - front.Padding, start = Math.Max(end - height, 0);
        nint other = front.PanelLength, step = front.BlockLength;
        bool suspect = false, symmetric = front.Sides == 1;
        for (int column = start; column < end; column++)
        {
            T* pivotRow = front.At(0, column, start), lower = front.Block(0, top) + (start * height);
            nint own = (column - start) * height;
            if (top == block)
            {
                T pivot = pivotRow[own];
                for (nint p = 0; p < own; p += height)
                    pivot += pivotRow[p] * pivotRow[other + p];
                double unit = Scalar.Real(inverses[column]);
                if (Scalar.Size(pivot) < Noise * unit)
                    (pivot, suspect) = (Scalar.From<T>(Replacement * unit), true);
                suspect |= unit > 0 && Scalar.Size(pivot) > Growth * unit;
                inverses[column] = T.One / pivot;
            }

            T scale = -inverses[column];
            for (int i = top; i < bottom; i++, lower += step)
            {
                TVector l = TSimd.Load((double*)(lower + own)), u;
                if (symmetric)
                {
                    for (nint p = 0; p < own; p += height)
                        l = MultiplyAdd(pivotRow + other + p, lower + p, l);
                    u = l;
                }
                else
                {
                    u = TSimd.Load((double*)(lower + other + own));
                    for (nint p = 0; p < own; p += height)
                    {
                        l = MultiplyAdd(pivotRow + other + p, lower + p, l);
                        u = MultiplyAdd(pivotRow + p, lower + other + p, u);
                    }
                }

                TSimd.Store(u, (double*)(lower + other + own));
                TSimd.Store(Lanes<T, TVector, TSimd>.MultiplyAdd(&scale, l, default), (double*)(lower + own));
            }
        }

        return suspect;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector MultiplyAdd(T* factor, T* x, TVector sum) =>
        Lanes<T, TVector, TSimd>.MultiplyAdd(factor, TSimd.Load((double*)x), sum);
}
