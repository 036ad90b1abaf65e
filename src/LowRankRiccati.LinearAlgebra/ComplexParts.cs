using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>Moves between a complex block X and the real block [Re X, Im X]. A real block stands for itself.</summary>
internal static class ComplexParts
{
    /// <summary>A real block as one of <typeparamref name="T"/>; the same block if that is real too.</summary>
    public static ReadOnlyBlock<T> As<T>(this ReadOnlyBlock<double> real)
        where T : unmanaged, INumberBase<T> =>
        real as ReadOnlyBlock<T> ?? Join(real, null, Block<T>.Uninitialized(real.RowCount, real.ColumnCount));

    /// <summary>Applies a real linear map, which keeps the number of columns, to a real or complex block.</summary>
    public static Block<T> Map<T>(this ReadOnlyBlock<T> x, Func<ReadOnlyBlock<double>, Block<double>> map)
        where T : unmanaged, INumberBase<T>
    {
        var image = map(x.Parts());
        return image as Block<T> ?? Join(
            image.Columns(..x.ColumnCount),
            image.Columns(x.ColumnCount..),
            Block<T>.Uninitialized(image.RowCount, x.ColumnCount));
    }

    public static ReadOnlyBlock<double> Parts<T>(this ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T> =>
        x as ReadOnlyBlock<double> ?? Split(x, Block<double>.Uninitialized(x.RowCount, 2 * x.ColumnCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<double> Split<T>(ReadOnlyBlock<T> x, Block<double> parts)
        where T : unmanaged, INumberBase<T>
    {
        parts.RequireShape(x.RowCount, 2 * x.ColumnCount);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            Span<double> real = parts.Column(j), imaginary = parts.Column(x.ColumnCount + j);
            for (int i = 0; i < column.Length; i++)
                (real[i], imaginary[i]) = (Scalar.Real(column[i]), Scalar.Imaginary(column[i]));
        }

        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<T> Join<T>(ReadOnlyBlock<double> real, ReadOnlyBlock<double>? imaginary, Block<T> x)
        where T : unmanaged, INumberBase<T>
    {
        x.RequireShape(real.RowCount, real.ColumnCount);
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            ReadOnlySpan<double> re = real.Column(j), im = imaginary is null ? [] : imaginary.Column(j);
            for (int i = 0; i < column.Length; i++)
                column[i] = Scalar.From<T>(re[i], im.IsEmpty ? 0 : im[i]);
        }

        return x;
    }
}
