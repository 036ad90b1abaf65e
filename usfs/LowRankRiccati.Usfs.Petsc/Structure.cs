using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>What holds of a matrix whose rows are spread. All ranks ask together, and get the same answers.</summary>
/// <param name="rows">This rank's rows, as columns.</param>
/// <param name="multiply">The product with the whole matrix.</param>
/// <param name="partition">Where the rows are.</param>
internal sealed class Structure(CompressedColumns rows, BlockMap multiply, Partition partition)
{
    private int Count => rows.ColumnCount;

    /// <summary>Whether each row of A x equals that of A' x up to its rounding, for a random x.</summary>
    public bool IsSymmetric()
    {
        var (plain, transposed) = RandomProducts();
        return AllRows(i => Math.Abs(plain[i, 0] - transposed[i, 0]) <= 16 * Scalar.Epsilon * SizeOfRow(i));
    }

    public bool HasZeroRowOrColumn()
    {
        var (plain, transposed) = RandomProducts();
        return !AllRows(i => plain[i, 0] != 0 && transposed[i, 0] != 0);
    }

    public bool IsDiagonal() => AllRows(i => SizeOfRow(i) == Math.Abs(Diagonal(i)));

    public bool HasPositiveDiagonal() => AllRows(i => Diagonal(i) > 0);

    /// <summary>
    /// Whether the real part of every eigenvalue provably has this sign. Each rank examines its diagonal block, with
    /// the couplings to other ranks taken off the diagonal.
    /// </summary>
    public bool IsDominant(int sign)
    {
        var (starts, indices, values) = (new int[Count + 1], new int[rows.EntryCount], new double[rows.EntryCount]);
        for (int i = 0, kept = 0; i < Count; starts[++i] = kept)
        {
            double outside = 0;
            int diagonal = -1;
            for (int p = rows.ColumnStarts[i]; p < rows.ColumnStarts[i + 1]; p++)
            {
                long column = rows.RowIndices[p] - partition.Offset;
                diagonal = column == i ? kept : diagonal;
                if (column >= 0 && column < Count)
                    (indices[kept], values[kept++]) = ((int)column, rows.Values[p]);
                else
                    outside += Math.Abs(rows.Values[p]);
            }

            if (diagonal >= 0)
                values[diagonal] -= sign * outside;
        }

        var block = new CompressedColumns(Count, starts, indices, values);
        return partition.All(Dominance.ByColumns(block, block.Transpose(), sign));
    }

    private bool AllRows(Func<int, bool> holds) => partition.All(Enumerable.Range(0, Count).All(holds));

    private (Block<double> Plain, Block<double> Transposed) RandomProducts()
    {
        var x = new Rows(Count, partition).Random(1, seed: 0);
        Block<double> plain = new(Count, 1), transposed = new(Count, 1);
        multiply(x, plain, false);
        multiply(x, transposed, true);
        return (plain, transposed);
    }

    private double Diagonal(int i)
    {
        int first = rows.ColumnStarts[i];
        int place = rows.RowIndices.AsSpan(first..rows.ColumnStarts[i + 1]).IndexOf((int)partition.Offset + i);
        return place < 0 ? 0 : rows.Values[first + place];
    }

    private double SizeOfRow(int i)
    {
        double size = 0;
        for (int p = rows.ColumnStarts[i]; p < rows.ColumnStarts[i + 1]; p++)
            size += Math.Abs(rows.Values[p]);
        return size;
    }
}
