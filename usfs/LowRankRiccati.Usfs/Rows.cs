using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Every operation that combines the rows of tall blocks. Nothing else sums over rows, so this is the one place that
/// needs to know where they are stored.
/// </summary>
internal readonly struct Rows(int count)
{
    private const int SketchRows = 512;

    public int Count => count;

    /// <summary>X' Y, with the plain transpose.</summary>
    public Block<T> Inner<T>(ReadOnlyBlock<T> x, ReadOnlyBlock<T> y)
        where T : unmanaged, INumberBase<T> => Tall(x).Transposed * y;

    /// <summary>x' y for two columns, with the plain transpose unless x is to be conjugated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Dot<T>(ReadOnlyBlock<T> x, ReadOnlyBlock<T> y, bool conjugate = false)
        where T : unmanaged, INumberBase<T>
    {
        if (Tall(x) is ReadOnlyBlock<double> realX && y is ReadOnlyBlock<double> realY)
            return Scalar.From<T>(Vectors.Dot(realX.Column(0), realY.Column(0)));

        ReadOnlySpan<T> left = x.Column(0), right = y.Column(0);
        var sum = T.Zero;
        for (int i = 0; i < left.Length; i++)
            sum += (conjugate ? Scalar.Conjugate(left[i]) : left[i]) * right[i];
        return sum;
    }

    public Block<double> Gram(ReadOnlyBlock<double> x) => Tall(x).Gram();

    public double Norm<T>(ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T> => Tall(x).Norm();

    public Qr Qr(ReadOnlyBlock<double> x) => new(Tall(x));

    public Block<double> TriangularFactor(ReadOnlyBlock<double> x) => LinearAlgebra.Dense.Qr.TriangularFactor(Tall(x));

    /// <summary>Independent uniform entries with mean 0 and variance 1, which depend on the seed alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> Random(int columns, int seed)
    {
        var block = Block<double>.Uninitialized(count, columns);
        double scale = Math.Sqrt(3) / long.MaxValue;
        ulong first = Hash((ulong)seed);
        for (int p = 0; p < block.Storage.Length; p++)
            block.Storage[p] = scale * (long)Hash(first + (ulong)p);
        return block;
    }

    /// <summary>Flips the signs of random rows, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block<double> WithRandomSigns(Block<double> x)
    {
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            for (int i = 0; i < count; i++)
                column[i] *= ((long)Hash((ulong)i) >> 63) | 1;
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
        if (count <= SketchRows)
            return Tall(x).Clone();

        var sketch = new Block<double>(2 * SketchRows, x.ColumnCount);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            for (int first = 0; first < count; first += SketchRows)
            {
                ulong choice = Hash((ulong)first);
                Vectors.AddEntrywiseProduct(
                    x.Column(j).Slice(first, Math.Min(SketchRows, count - first)),
                    Signs.AsSpan((int)((choice >> 32) % SketchRows)),
                    sketch.Column(j)[(int)(choice % SketchRows)..]);
            }
        }

        return sketch[..SketchRows, ..] + sketch[SketchRows.., ..];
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

    private ReadOnlyBlock<T> Tall<T>(ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T>
    {
        x.RequireShape(count, x.ColumnCount);
        return x;
    }
}
