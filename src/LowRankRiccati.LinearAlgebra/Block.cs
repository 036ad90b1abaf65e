using System.Numerics;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>A writable view of a dense column-major matrix. Either dimension may be zero.</summary>
/// <typeparam name="T">The scalar: <see cref="double"/> or <see cref="Complex"/>.</typeparam>
public sealed class Block<T> : ReadOnlyBlock<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>Creates a block of zeros.</summary>
    public Block(int rows, int columns)
        : this(LargeArray.Zeros<T>(EntryCount(rows, columns)), 0, rows, columns, rows)
    {
    }

    internal Block(T[] storage, int offset, int rows, int columns, int stride)
        : base(storage, offset, rows, columns, stride)
    {
    }

    /// <summary>The entry in the given row and column, both counted from zero.</summary>
    public new ref T this[int row, int column] => ref Storage[IndexOf(row, column)];

    internal new Block<T> this[Range rows, Range columns] => Slice(rows, columns);

    /// <summary>One column, as contiguous memory.</summary>
    public new Span<T> Column(int column) => WritableColumn(column);

    internal new Block<T> Columns(Range columns) => Slice(.., columns);

    internal void Clear()
    {
        for (int j = 0; j < ColumnCount; j++)
            Column(j).Clear();
    }

    /// <summary>A block whose entries the caller is about to overwrite.</summary>
    internal static Block<T> Uninitialized(int rows, int columns) =>
        new(LargeArray.Uninitialized<T>(EntryCount(rows, columns)), 0, rows, columns, rows);

    internal static Block<T> Identity(int order) => Generate(order, order, (i, j) => i == j ? T.One : T.Zero);

    internal static Block<T> Diagonal(IReadOnlyList<T> entries) =>
        Generate(entries.Count, entries.Count, (i, j) => i == j ? entries[i] : T.Zero);

    internal static Block<T> Generate(int rows, int columns, Func<int, int, T> entry)
    {
        var block = Uninitialized(rows, columns);
        for (int j = 0; j < columns; j++)
        {
            var column = block.Column(j);
            for (int i = 0; i < rows; i++)
                column[i] = entry(i, j);
        }

        return block;
    }

    /// <summary>The matrix [first, second, ...], copied.</summary>
    internal static Block<T> SideBySide(params IReadOnlyList<ReadOnlyBlock<T>> parts)
    {
        var joined = Uninitialized(parts[0].RowCount, parts.Sum(part => part.ColumnCount));
        int filled = 0;
        foreach (var part in parts)
            part.CopyTo(joined.Columns(filled..(filled += part.ColumnCount)));
        return joined;
    }

    private static int EntryCount(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        long count = (long)rows * columns;
        return count <= Array.MaxLength
            ? (int)count
            : throw new InsufficientMemoryException(
                $"A dense {rows} x {columns} matrix has more than the {Array.MaxLength} entries that an array holds.");
    }
}
