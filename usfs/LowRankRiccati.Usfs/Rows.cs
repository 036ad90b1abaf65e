using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Every operation that combines the rows of tall blocks. Nothing else sums over rows, so this is the one place that
/// needs to know where they are stored.
/// </summary>
/// <param name="count">The rows that this process holds.</param>
/// <param name="partition">Where the others are; null if there are none.</param>
internal readonly struct Rows(int count, Partition? partition = null)
{
    private const int SketchRows = 512;

    /// <summary>The height of a block. It differs between ranks, so no decision may rest on it.</summary>
    public int Count => count;

    /// <summary>The rows on all ranks together.</summary>
    public long Total => partition?.Total ?? count;

    /// <summary>The most rows on one rank.</summary>
    public int LargestCount => partition?.Counts.Max() ?? count;

    public bool AreSpread => partition is not null;

    private long Offset => partition?.Offset ?? 0;

    /// <summary>X' Y, with the plain transpose.</summary>
    public Block<T> Inner<T>(ReadOnlyBlock<T> x, ReadOnlyBlock<T> y)
        where T : unmanaged, INumberBase<T> => Summed(Tall(x).Transposed * y);

    /// <summary>x' y for two columns, with the plain transpose unless x is to be conjugated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Dot<T>(ReadOnlyBlock<T> x, ReadOnlyBlock<T> y, bool conjugate = false)
        where T : unmanaged, INumberBase<T>
    {
        if (Tall(x) is ReadOnlyBlock<double> realX && y is ReadOnlyBlock<double> realY)
            return Summed(Scalar.From<T>(Vectors.Dot(realX.Column(0), realY.Column(0))));

        ReadOnlySpan<T> left = x.Column(0), right = y.Column(0);
        var sum = T.Zero;
        for (int i = 0; i < left.Length; i++)
            sum += (conjugate ? Scalar.Conjugate(left[i]) : left[i]) * right[i];
        return Summed(sum);
    }

    public Block<double> Gram(ReadOnlyBlock<double> x) => Summed(Tall(x).Gram());

    public double Norm<T>(ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T>
    {
        double norm = Tall(x).Norm();
        return partition?.Gather(norm).Aggregate(double.Hypot) ?? norm;
    }

    public TallQr Qr(ReadOnlyBlock<double> x) => new(Tall(x), partition);

    public Block<double> TriangularFactor(ReadOnlyBlock<double> x) => TallQr.TriangularFactor(Tall(x), partition);

    /// <summary>Independent uniform entries with mean 0 and variance 1, which depend on the seed alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> Random(int columns, int seed)
    {
        var block = Block<double>.Uninitialized(count, columns);
        double scale = Math.Sqrt(3) / long.MaxValue;
        for (int j = 0; j < columns; j++)
        {
            var column = block.Column(j);
            ulong first = Hash((ulong)seed) + (ulong)((j * Total) + Offset);
            for (int i = 0; i < column.Length; i++)
                column[i] = scale * (long)Hash(first + (ulong)i);
        }

        return block;
    }

    /// <summary>Flips the signs of random rows, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> WithRandomSigns(Block<double> x)
    {
        long offset = Offset;
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            for (int i = 0; i < count; i++)
                column[i] *= ((long)Hash((ulong)(offset + i)) >> 63) | 1;
        }

        return x;
    }

    /// <summary>
    /// S X for a fixed random S with few rows that nearly keeps the lengths and angles among any few dozen columns.
    /// Each stretch of rows is rotated, given random signs and added up, so it takes one pass over X.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> Sketch(ReadOnlyBlock<double> x)
    {
        if (Total <= SketchRows)
        {
            var whole = new Block<double>((int)Total, x.ColumnCount);
            Tall(x).CopyTo(whole[(int)Offset..((int)Offset + count), ..]);
            return Summed(whole);
        }

        var sketch = new Block<double>(2 * SketchRows, x.ColumnCount);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            // A rank's first stretch may begin on the rank before it.
            for (int start = -(int)(Offset % SketchRows); start < count; start += SketchRows)
            {
                ulong choice = Hash((ulong)(Offset + start));
                int skipped = Math.Max(0, -start);
                Vectors.AddEntrywiseProduct(
                    x.Column(j)[(start + skipped)..Math.Min(start + SketchRows, count)],
                    Signs.AsSpan((int)((choice >> 32) % SketchRows) + skipped),
                    sketch.Column(j)[((int)(choice % SketchRows) + skipped)..]);
            }
        }

        return Summed(sketch[..SketchRows, ..] + sketch[SketchRows.., ..]);
    }

    private static double[] Signs { get; } =
        Block<double>.Generate(2 * SketchRows, 1, (i, _) => (long)Hash(~(ulong)i) < 0 ? -1 : 1).Storage;

    // SplitMix64: Steele, Lea and Flood, "Fast splittable pseudorandom number generators" (2014).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ulong index)
    {
        ulong z = (index + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // For a block that fills its storage.
    private Block<T> Summed<T>(Block<T> x)
        where T : unmanaged, INumberBase<T>
    {
        partition?.Sum(MemoryMarshal.Cast<T, double>(x.Storage.AsSpan()));
        return x;
    }

    private T Summed<T>(T x)
        where T : unmanaged, INumberBase<T>
    {
        partition?.Sum(MemoryMarshal.Cast<T, double>(new Span<T>(ref x)));
        return x;
    }

    private ReadOnlyBlock<T> Tall<T>(ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T>
    {
        x.RequireShape(count, x.ColumnCount);
        return x;
    }
}
