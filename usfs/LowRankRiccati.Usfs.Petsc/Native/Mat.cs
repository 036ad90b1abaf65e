using System.Runtime.InteropServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>
/// A square sparse matrix of PETSc. A rank's rows come and go as the columns of a <see cref="CompressedColumns"/>,
/// with global indices. All but <see cref="LocalRows"/> is collective.
/// </summary>
internal sealed class Mat(PetscHandle handle) : IDisposable
{
    private const string Sparse = "aij";
    private const int NewMatrix = 0, CopyValues = 1, UnknownPattern = 3;

    public PetscHandle Handle => handle;

    public int LocalCount
    {
        get
        {
            Api.MatGetOwnershipRange(handle, out int first, out int end).Check();
            return end - first;
        }
    }

    public static Mat Of(CompressedColumns rows)
    {
        Api.MatCreate(Communicator.World, out var matrix).Check();
        Api.MatSetSizes(matrix, rows.ColumnCount, rows.ColumnCount, rows.RowCount, rows.RowCount).Check();
        Api.MatSetType(matrix, Sparse).Check();

        // Of these two, the one that does not fit the number of ranks does nothing.
        Api.MatSeqAIJSetPreallocationCSR(matrix, rows.ColumnStarts, rows.RowIndices, rows.Values).Check();
        Api.MatMPIAIJSetPreallocationCSR(matrix, rows.ColumnStarts, rows.RowIndices, rows.Values).Check();
        return new(matrix);
    }

    /// <summary>A copy of a caller's matrix of any format and shape.</summary>
    public static Mat CopyOf(nint matrix, string name)
    {
        Api.PetscObjectGetComm(matrix, out nint communicator).Check();
        if (!Communicator.SpansWorld(communicator))
            throw new InvalidInputException($"{name} must live on PETSC_COMM_WORLD.");
        Api.MatConvert(matrix, Sparse, NewMatrix, out var copy).Check();
        return new(copy);
    }

    /// <summary>The nonzeros of any matrix, factors too, on all ranks together.</summary>
    public static double EntriesOf(nint matrix)
    {
        const int OnAllRanks = 3, Fields = 10, Used = 2;
        var info = new double[Fields];
        Api.MatGetInfo(matrix, OnAllRanks, info).Check();
        return info[Used];
    }

    public CompressedColumns LocalRows()
    {
        Api.MatGetSize(handle, out _, out int order).Check();
        Api.MatGetOwnershipRange(handle, out int first, out int end).Check();
        var starts = new int[end - first + 1];
        var (indices, entries) = (new int[8 * starts.Length], new double[8 * starts.Length]);
        for (int i = 0; i < end - first; i++)
        {
            Api.MatGetRow(handle, first + i, out int count, out nint columns, out nint values).Check();
            starts[i + 1] = starts[i] + count;
            if (starts[i + 1] > indices.Length)
                Resize(2 * starts[i + 1]);
            if (count > 0)
            {
                Marshal.Copy(columns, indices, starts[i], count);
                Marshal.Copy(values, entries, starts[i], count);
            }

            Api.MatRestoreRow(handle, first + i, ref count, ref columns, ref values).Check();
        }

        Resize(starts[^1]);
        return new(order, starts, indices, entries);

        void Resize(int length)
        {
            Array.Resize(ref indices, length);
            Array.Resize(ref entries, length);
        }
    }

    /// <summary>a times this plus e times the other, which is the identity if null.</summary>
    public Mat Combined(double a, double e, Mat? other)
    {
        Api.MatDuplicate(handle, CopyValues, out var sum).Check();
        Api.MatScale(sum, a).Check();
        if (other is null)
            Api.MatShift(sum, e).Check();
        else
            Api.MatAXPY(sum, e, other.Handle, UnknownPattern).Check();
        return new(sum);
    }

    public Mat Transpose()
    {
        Api.MatTranspose(handle, NewMatrix, out var transpose).Check();
        return new(transpose);
    }

    public double Trace()
    {
        Api.MatGetTrace(handle, out double trace).Check();
        return trace;
    }

    public void Multiply(VectorPair vectors, ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        Action<PetscHandle, PetscHandle> product = transposed
            ? (input, output) => Api.MatMultTranspose(handle, input, output).Check()
            : (input, output) => Api.MatMult(handle, input, output).Check();
        for (int j = 0; j < x.ColumnCount; j++)
            vectors.Apply(product, x.Column(j), y.Column(j));
    }

    public void Dispose() => handle.Dispose();
}
