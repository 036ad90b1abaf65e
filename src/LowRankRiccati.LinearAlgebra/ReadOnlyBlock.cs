using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>A read-only view of a dense column-major matrix. Either dimension may be zero.</summary>
/// <typeparam name="T">The scalar: <see cref="double"/> or <see cref="Complex"/>.</typeparam>
public class ReadOnlyBlock<T>
    where T : unmanaged, INumberBase<T>
{
    private protected ReadOnlyBlock(T[] storage, int offset, int rows, int columns, int stride) =>
        (Storage, Offset, RowCount, ColumnCount, Stride) = (storage, offset, rows, columns, stride);

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>Entry (i, j) is <c>Storage[Offset + i + j * Stride]</c>.</summary>
    internal T[] Storage { get; }

    internal int Offset { get; }

    internal int Stride { get; }

    internal bool IsEmpty => RowCount == 0 || ColumnCount == 0;

    /// <summary>The plain (never conjugated) transpose as an operand of a product. Nothing is copied.</summary>
    internal Operand<T> Transposed => new(this, IsTransposed: true);

    /// <summary>The entry in the given row and column, both counted from zero.</summary>
    public T this[int row, int column] => Storage[IndexOf(row, column)];

    internal ReadOnlyBlock<T> this[Range rows, Range columns] => Slice(rows, columns);

    /// <summary>One column, as contiguous memory.</summary>
    public ReadOnlySpan<T> Column(int column) => WritableColumn(column);

    internal ReadOnlyBlock<T> Columns(Range columns) => Slice(.., columns);

    /// <summary>Copies the entries into a block of the same shape.</summary>
    public void CopyTo(Block<T> destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        destination.RequireShape(RowCount, ColumnCount);
        for (int j = 0; j < ColumnCount; j++)
            Column(j).CopyTo(destination.Column(j));
    }

    internal Block<T> Clone()
    {
        var copy = Block<T>.Uninitialized(RowCount, ColumnCount);
        CopyTo(copy);
        return copy;
    }

    internal void RequireShape(int rows, int columns)
    {
        if (RowCount != rows || ColumnCount != columns)
            throw new ArgumentException($"Expected a {rows} x {columns} block, but it is {RowCount} x {ColumnCount}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int IndexOf(int row, int column)
    {
        if ((uint)row >= (uint)RowCount || (uint)column >= (uint)ColumnCount)
            ThrowOutside(row, column);
        return Offset + row + (column * Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected Span<T> WritableColumn(int column)
    {
        if ((uint)column >= (uint)ColumnCount)
            ThrowOutside(0, column);
        return RowCount == 0 ? [] : Storage.AsSpan(Offset + (column * Stride), RowCount);
    }

    private protected Block<T> Slice(Range rows, Range columns)
    {
        var (firstRow, rowCount) = rows.GetOffsetAndLength(RowCount);
        var (firstColumn, columnCount) = columns.GetOffsetAndLength(ColumnCount);
        int offset = rowCount == 0 || columnCount == 0 ? 0 : Offset + firstRow + (firstColumn * Stride);
        return new Block<T>(Storage, offset, rowCount, columnCount, Stride);
    }

    private void ThrowOutside(int row, int column) => throw new ArgumentOutOfRangeException(
        nameof(column), $"Entry ({row}, {column}) lies outside a {RowCount} x {ColumnCount} block.");
}
