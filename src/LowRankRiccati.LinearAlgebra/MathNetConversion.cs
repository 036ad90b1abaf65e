using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>Results leave the library as Math.NET matrices.</summary>
internal static class MathNetConversion
{
    /// <summary>The block as a matrix, which shares its storage unless the block is part of a larger one.</summary>
    public static Matrix<double> AsMatrix(this ReadOnlyBlock<double> block)
    {
        bool whole = block.Storage.Length == (long)block.RowCount * block.ColumnCount;
        return new DenseMatrix(block.RowCount, block.ColumnCount, (whole ? block : block.Clone()).Storage);
    }

    /// <summary>The matrix as a block, which shares its storage if that is dense.</summary>
    public static ReadOnlyBlock<double> AsBlock(this Matrix<double> matrix)
    {
        double[] entries = matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray();
        return new Block<double>(entries, 0, matrix.RowCount, matrix.ColumnCount, matrix.RowCount);
    }
}
