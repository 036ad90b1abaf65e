using System.Numerics;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>A block as it enters a product: itself, or its plain transpose.</summary>
internal readonly record struct Operand<T>(ReadOnlyBlock<T> Block, bool IsTransposed)
    where T : unmanaged, INumberBase<T>
{
    public int RowCount => IsTransposed ? Block.ColumnCount : Block.RowCount;

    public int ColumnCount => IsTransposed ? Block.RowCount : Block.ColumnCount;

    public Operand<T> this[Range rows, Range columns] =>
        new(IsTransposed ? Block[columns, rows] : Block[rows, columns], IsTransposed);

    public static implicit operator Operand<T>(ReadOnlyBlock<T> block) => new(block, IsTransposed: false);

    public static Block<T> operator *(Operand<T> left, Operand<T> right)
    {
        var product = Block<T>.Uninitialized(left.RowCount, right.ColumnCount);
        product.SetProduct(left, right);
        return product;
    }

    /// <summary>A copy with the transposition carried out.</summary>
    public Block<T> ToBlock()
    {
        if (!IsTransposed)
            return Block.Clone();

        var copy = Block<T>.Uninitialized(RowCount, ColumnCount);
        for (int i = 0; i < RowCount; i++)
        {
            var row = Block.Column(i);
            for (int j = 0; j < row.Length; j++)
                copy[i, j] = row[j];
        }

        return copy;
    }
}
