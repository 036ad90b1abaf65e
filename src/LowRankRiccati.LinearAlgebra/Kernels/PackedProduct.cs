using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>
/// The cache-blocked product of Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008).
/// Complex products run on the same real tile: packing turns an entry x + iy of A into [x -y; y x] and one of B into
/// [x; y], so that the real product is the interleaved complex result.
/// </summary>
internal static unsafe class PackedProduct<T, TReal, TVector, TSimd>
    where T : unmanaged, INumberBase<T>
    where TReal : unmanaged, INumberBase<TReal>
    where TVector : unmanaged
    where TSimd : struct, IRegister<TReal, TVector>
{
    // In real numbers. A panel of B stays in the first-level cache, and a block of A in the second.
    private const int BlockDepth = 256;
    private const int BlockHeight = 192;
    private const int BlockWidth = 1024;

    // A is read in place when it is used too few times to repay packing, but only as many columns at once as the
    // processor prefetches.
    private const int InPlaceWidth = 24;
    private const int InPlaceDepth = 32;

    [ThreadStatic]
    private static TReal[]? workspace;

    private static int Parts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(T) / sizeof(TReal);
    }

    private static int Height
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ProductTile<TReal, TVector, TSimd>.Height;
    }

    private static int Width
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ProductTile<TReal, TVector, TSimd>.Width;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
    {
        var (m, n, k) = (c.RowCount, c.ColumnCount, a.ColumnCount);
        bool inPlace = Parts == 1 && !a.IsTransposed && n <= InPlaceWidth;
        int blockDepth = inPlace ? InPlaceDepth : BlockDepth / Parts;
        var (aDown, aAcross) = Steps(a);
        var (bDown, bAcross) = Steps(b);
        workspace ??= GC.AllocateUninitializedArray<TReal>((BlockDepth * (BlockHeight + BlockWidth)) + 8);
        fixed (TReal* free = workspace)
        fixed (T* a0 = &a.Block.Storage[a.Block.Offset], b0 = &b.Block.Storage[b.Block.Offset])
        fixed (T* c0 = &c.Storage[c.Offset])
        {
            TReal* packedA = (TReal*)(((nint)free + 63) & ~63), packedB = packedA + (BlockDepth * BlockHeight);
            for (int j = 0; j < n; j += BlockWidth)
            {
                for (int p = 0; p < k; p += blockDepth)
                {
                    int width = Math.Min(BlockWidth, n - j), depth = Math.Min(blockDepth, k - p);
                    PackB(factor, b0 + (p * bDown) + (j * bAcross), bDown, bAcross, depth, width, packedB);
                    for (int i = mode == ProductMode.AddLower ? j : 0; i < m; i += BlockHeight / Parts)
                    {
                        int height = Math.Min(BlockHeight / Parts, m - i);
                        T* block = a0 + (i * aDown) + (p * aAcross);
                        int unpacked = inPlace ? height - (height % Height) : 0;
                        PackA(block + unpacked, aDown, aAcross, height - unpacked, depth, packedA);
                        MultiplyBlock(
                            new Panels((TReal*)block, aAcross, unpacked, packedA, packedB, depth * Parts),
                            (TReal*)(c0 + i + ((nint)j * c.Stride)),
                            (nint)c.Stride * Parts,
                            height * Parts,
                            width,
                            diagonal: mode == ProductMode.AddLower ? j - i : -BlockWidth,
                            add: mode != ProductMode.Set || p > 0);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (nint Down, nint Across) Steps(Operand<T> x) =>
        x.IsTransposed ? (x.Block.Stride, 1) : (1, x.Block.Stride);

    // Column j of the block is needed from row j + diagonal on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void MultiplyBlock(
        Panels panels, TReal* c, nint stride, int height, int width, int diagonal, bool add)
    {
        TReal* partial = stackalloc TReal[48 * 8];
        int depth = panels.Depth;
        for (int j = 0; j < width; j += Width)
        {
            int columns = Math.Min(Width, width - j);
            TReal* b = panels.PackedB + (j * depth);
            for (int i = Math.Max(j + diagonal, 0) * Parts / Height * Height; i < height; i += Height)
            {
                bool packed = i >= panels.RowsInPlace;
                TReal* a = packed ? panels.PackedA + ((i - panels.RowsInPlace) * depth) : panels.A + i;
                nint aStride = packed ? Height : panels.AStride;
                TReal* tile = c + i + (j * stride);
                if (i + Height <= height)
                {
                    ProductTile<TReal, TVector, TSimd>.Multiply(depth, a, aStride, b, tile, stride, columns, add);
                    continue;
                }

                ProductTile<TReal, TVector, TSimd>.Multiply(depth, a, aStride, b, partial, Height, columns, add: false);
                for (int column = 0; column < columns; column++, tile += stride)
                {
                    for (int row = 0; row < height - i; row++)
                        tile[row] = partial[row + (column * Height)] + (add ? tile[row] : TReal.Zero);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackA(T* a, nint down, nint across, int height, int depth, TReal* packed)
    {
        for (int i = 0; i < height; i += Height / Parts)
        {
            int rows = Math.Min(Height / Parts, height - i);
            for (int p = 0; p < depth; p++, packed += Height * Parts)
            {
                T* source = a + (i * down) + (p * across);
                bool whole = down == 1 && rows == Height / Parts;
                for (int v = 0; v < Height; v += TSimd.Count)
                    TSimd.Store(whole ? TSimd.Load((TReal*)source + v) : default, packed + v);
                if (!whole)
                {
                    for (int row = 0; row < rows; row++, source += down)
                        ((T*)packed)[row] = *source;
                }

                if (Parts == 2)
                {
                    for (int row = 0; row < Height; row += 2)
                        (packed[Height + row], packed[Height + row + 1]) = (-packed[row + 1], packed[row]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackB(T factor, T* b, nint down, nint across, int depth, int width, TReal* packed)
    {
        for (int j = 0; j < width; j += Width)
        {
            int columns = Math.Min(Width, width - j);
            for (int p = 0; p < depth; p++, packed += Width * Parts)
            {
                T* source = b + (p * down) + (j * across);
                if (typeof(T) == typeof(double) && across == 1 && columns == Width)
                {
                    var scale = TSimd.Broadcast(Scalar.From<TReal>(Scalar.Real(factor)));
                    for (int v = 0; v < Width; v += TSimd.Count)
                        TSimd.Store(TSimd.MultiplyAdd(scale, TSimd.Load((TReal*)source + v), default), packed + v);
                    continue;
                }

                new Span<TReal>(packed, Width * Parts).Clear();
                for (int column = 0; column < columns; column++, source += across)
                {
                    T entry = factor * *source;
                    packed[column] = Scalar.From<TReal>(Scalar.Real(entry));
                    if (Parts == 2)
                        packed[Width + column] = Scalar.From<TReal>(Scalar.Imaginary(entry));
                }
            }
        }
    }

    private readonly struct Panels(
        TReal* a, nint aStride, int rowsInPlace, TReal* packedA, TReal* packedB, int depth)
    {
        public readonly TReal* A = a, PackedA = packedA, PackedB = packedB;
        public readonly nint AStride = aStride;
        public readonly int RowsInPlace = rowsInPlace, Depth = depth;
    }
}
