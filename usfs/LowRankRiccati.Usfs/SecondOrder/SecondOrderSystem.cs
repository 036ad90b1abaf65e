using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace LowRankRiccati.Usfs;

/// <summary>
/// M x'' + D x' + K x = B u as a first-order system in the state [x; x']. <see cref="SparsePencil"/> recognises its A
/// and E, and then factorises matrices of order n, not 2n.
/// </summary>
public sealed class SecondOrderSystem
{
    private readonly int n;

    /// <summary>Copies and checks the matrices.</summary>
    /// <param name="m">The mass matrix, n x n.</param>
    /// <param name="d">The damping matrix, or null for none.</param>
    /// <param name="k">The stiffness matrix.</param>
    /// <exception cref="InvalidInputException">A size is wrong, or an entry is not finite.</exception>
    public SecondOrderSystem(MatrixArgument m, MatrixArgument? d, MatrixArgument k)
    {
        ArgumentNullException.ThrowIfNull(m);
        ArgumentNullException.ThrowIfNull(k);
        n = m.RequireSquare("M").RowCount;
        if (n == 0)
            throw new InvalidInputException("M is empty.");
        var (identity, zero) = (CompressedColumns.Identity(n), new CompressedColumns(n, new int[n + 1], [], []));
        E = Assemble(identity, zero, zero, m.ToSparse("M"));
        A = Assemble(zero, identity, Negative(k, "K"), d is null ? zero : Negative(d, "D"));

        CompressedColumns Negative(MatrixArgument matrix, string name)
        {
            var sparse = matrix.RequireShape(name, n, n, "M is").ToSparse(name);
            return sparse with { Values = [.. sparse.Values.Select(entry => -entry)] };
        }
    }

    /// <summary>[0 I; -K -D].</summary>
    public Matrix<double> A { get; }

    /// <summary>[I 0; 0 M].</summary>
    public Matrix<double> E { get; }

    /// <summary>The input matrix [0; B] of the forces B u.</summary>
    /// <param name="b">B, n x m.</param>
    /// <exception cref="InvalidInputException">The size is wrong, or an entry is not finite.</exception>
    public Matrix<double> Inputs(MatrixArgument b)
    {
        ArgumentNullException.ThrowIfNull(b);
        var inputs = new Block<double>(2 * n, b.ColumnCount);
        b.RequireShape("B", n, b.ColumnCount, $"M is {n} x {n}").ToBlock("B").CopyTo(inputs[n.., ..]);
        return inputs.AsMatrix();
    }

    /// <summary>The output matrix [Cp, Cv] of y = Cp x + Cv x'.</summary>
    /// <param name="positions">Cp, q x n, or null for zero.</param>
    /// <param name="velocities">Cv, q x n, or null for zero.</param>
    /// <exception cref="InvalidInputException">Both are null, a size is wrong, or an entry is not finite.</exception>
    public Matrix<double> Outputs(MatrixArgument? positions, MatrixArgument? velocities = null)
    {
        int q = (positions ?? velocities ?? throw new InvalidInputException("Both Cp and Cv are missing.")).RowCount;
        var outputs = new Block<double>(q, 2 * n);
        string why = $"M is {n} x {n} and there are {q} outputs";
        positions?.RequireShape("Cp", q, n, why).ToBlock("Cp").CopyTo(outputs.Columns(..n));
        velocities?.RequireShape("Cv", q, n, why).ToBlock("Cv").CopyTo(outputs.Columns(n..));
        return outputs.AsMatrix();
    }

    // Four blocks, given row by row, in Math.NET's compressed rows.
    private SparseMatrix Assemble(params CompressedColumns[] blocks)
    {
        var matrix = new SparseMatrix(2 * n, 2 * n);
        var storage = (SparseCompressedRowMatrixStorage<double>)matrix.Storage;
        int entries = blocks.Sum(block => block.EntryCount), count = 0;
        (storage.ColumnIndices, storage.Values) = (new int[entries], new double[entries]);
        var rows = Array.ConvertAll(blocks, block => block.Transpose());
        for (int i = 0; i < 2 * n; storage.RowPointers[++i] = count)
        {
            for (int side = 0; side < 2; side++)
            {
                var (_, starts, columns, values) = rows[(2 * (i / n)) + side];
                for (int p = starts[i % n]; p < starts[(i % n) + 1]; p++)
                    (storage.ColumnIndices[count], storage.Values[count++]) = ((side * n) + columns[p], values[p]);
            }
        }

        return matrix;
    }
}
