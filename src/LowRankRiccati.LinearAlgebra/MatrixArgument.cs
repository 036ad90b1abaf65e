using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CSparse.Storage;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace LowRankRiccati;

/// <summary>
/// A real matrix handed to the library. Math.NET and CSparse matrices and <c>double[,]</c> convert to it implicitly,
/// so callers never name this type. The library works on a copy and never changes the original.
/// </summary>
public sealed class MatrixArgument
{
    private readonly Matrix<double> matrix;

    // CSparse's columns are read as Math.NET's rows, which needs no conversion.
    private readonly bool isTransposed;

    private MatrixArgument(Matrix<double> matrix, bool isTransposed = false) =>
        (this.matrix, this.isTransposed) = (matrix, isTransposed);

    internal int RowCount => isTransposed ? matrix.ColumnCount : matrix.RowCount;

    internal int ColumnCount => isTransposed ? matrix.RowCount : matrix.ColumnCount;

    /// <summary>Accepts a dense, sparse or diagonal Math.NET matrix.</summary>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator MatrixArgument?(Matrix<double>? matrix) => matrix is null ? null : new(matrix);

    /// <summary>Accepts a rectangular array.</summary>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator MatrixArgument?(double[,]? matrix) =>
        matrix is null ? null : new(DenseMatrix.OfArray(matrix));

    /// <summary>Accepts a dense or sparse CSparse matrix.</summary>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static implicit operator MatrixArgument?(CSparse.Matrix<double>? matrix) => matrix switch
    {
        null => null,

        // This copies, and sorts and merges the entries of each column, which CSparse does not insist on.
        CompressedColumnStorage<double> sparse => new(
            new SparseMatrix(SparseCompressedRowMatrixStorage<double>.OfCompressedSparseRowFormat(
                sparse.ColumnCount,
                sparse.RowCount,
                sparse.NonZerosCount,
                sparse.ColumnPointers,
                sparse.RowIndices[..sparse.NonZerosCount],
                sparse.Values[..sparse.NonZerosCount])),
            isTransposed: true),
        _ => new(DenseMatrix.Create(matrix.RowCount, matrix.ColumnCount, matrix.At)),
    };

    /// <summary>
    /// Refuses any other shape. <paramref name="why"/> completes "but it must be 3 x 3, because ...".
    /// </summary>
    internal MatrixArgument RequireShape(string name, int rows, int columns, string why) =>
        RowCount == rows && ColumnCount == columns
            ? this
            : throw new InvalidInputException(
                $"{name} is {RowCount} x {ColumnCount}, but it must be {rows} x {columns}, because {why}.");

    internal MatrixArgument RequireSquare(string name) =>
        RowCount == ColumnCount
            ? this
            : throw new InvalidInputException($"{name} is {RowCount} x {ColumnCount}, but it must be square.");

    /// <summary>A dense copy, with every entry checked to be finite.</summary>
    internal Block<double> ToBlock(string name)
    {
        var block = new Block<double>(matrix.RowCount, matrix.ColumnCount);
        matrix.CopyTo(block.AsMatrix());
        block = isTransposed ? block.Transposed.ToBlock() : block;
        if (FirstNotFinite(block.Storage) is int p)
            throw NotFinite(name, block.Storage[p], p % RowCount, p / RowCount);
        return block;
    }

    /// <summary>A dense copy of a matrix that must be symmetric up to rounding, made exactly so.</summary>
    internal Block<double> ToSymmetricBlock(string name)
    {
        var block = RequireSquare(name).ToBlock(name);
        var symmetric = block.SymmetricPart();
        return (block - symmetric).Norm() <= 1e-13 * block.Norm()
            ? symmetric
            : throw new InvalidInputException($"{name} is not symmetric.");
    }

    /// <summary>A sparse copy, with every entry checked to be finite.</summary>
    internal CompressedColumns ToSparse(string name)
    {
        var transpose = StoredRows();
        var sparse = isTransposed ? transpose.Transpose().Transpose() : transpose.Transpose();
        if (FirstNotFinite(sparse.Values) is int p)
        {
            int column = Array.FindLastIndex(sparse.ColumnStarts, start => start <= p);
            throw NotFinite(name, sparse.Values[p], sparse.RowIndices[p], column);
        }

        return sparse;
    }

    /// <summary>The rows, checked likewise, as the columns of the transpose. They may share the storage.</summary>
    internal CompressedColumns ToSparseRows(string name)
    {
        var rows = isTransposed ? StoredRows().Transpose() : StoredRows();
        return FirstNotFinite(rows.Values.AsSpan(..rows.EntryCount)) is int p
            ? throw NotFinite(
                name, rows.Values[p], Array.FindLastIndex(rows.ColumnStarts, start => start <= p), rows.RowIndices[p])
            : rows;
    }

    private CompressedColumns StoredRows()
    {
        var rows = matrix.Storage as SparseCompressedRowMatrixStorage<double>
            ?? SparseCompressedRowMatrixStorage<double>.OfMatrix(matrix.Storage);
        return new(rows.ColumnCount, rows.RowPointers, rows.ColumnIndices, rows.Values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int? FirstNotFinite(ReadOnlySpan<double> values)
    {
        for (int p = 0; p < values.Length; p++)
        {
            if (!double.IsFinite(values[p]))
                return p;
        }

        return null;
    }

    private static InvalidInputException NotFinite(string name, double value, int row, int column)
    {
        string kind = double.IsNaN(value) ? "a NaN" : "an infinite";
        return new($"{name} has {kind} entry in row {row + 1}, column {column + 1}.");
    }
}
