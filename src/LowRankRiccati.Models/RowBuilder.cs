using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace LowRankRiccati.Models;

/// <summary>Fills the compressed storage of a sparse matrix row by row, with ascending columns in each row.</summary>
internal sealed class RowBuilder
{
    private const int LargestOrder = 100_000_000;

    private readonly SparseMatrix matrix;
    private readonly SparseCompressedRowMatrixStorage<double> storage;
    private int row;
    private int count;

    public RowBuilder(int rows, int order, int entriesPerRow)
    {
        matrix = new(rows, order);
        storage = (SparseCompressedRowMatrixStorage<double>)matrix.Storage;
        storage.ColumnIndices = new int[checked(rows * entriesPerRow)];
        storage.Values = new double[storage.ColumnIndices.Length];
    }

    public Matrix<double> Matrix => matrix;

    /// <summary>The number of states that a model's size gives, if both are in range.</summary>
    public static int CheckedOrder(int size, double order) =>
        size < 1 ? throw new ArgumentException($"The size of a model must be at least 1, but it is {size}.")
        : order > LargestOrder ? throw new ArgumentException($"The size {size} gives more than {LargestOrder} states.")
        : (int)order;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double value)
    {
        if (value != 0)
            (storage.ColumnIndices[count], storage.Values[count++]) = (column, value);
    }

    public void EndRow() => storage.RowPointers[++row] = count;
}
