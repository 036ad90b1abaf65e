using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs.Petsc.Native;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>A factorisation by MUMPS of a <see cref="RealForm"/>.</summary>
internal sealed class DirectSolve<T> : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    private const int StructurallySingular = 1, NumericallySingular = 2, OutOfMemory = 3;

    // A value and an index, for the factors and the matrix.
    private const int BytesPerEntry = 12;

    private readonly Ksp ksp;
    private readonly bool isSymmetric;

    public DirectSolve(Mat matrix, bool isSymmetric, Partition partition)
    {
        (ksp, this.isSymmetric) = (Ksp.Direct(matrix, isSymmetric), isSymmetric);
        int failure = (int)partition.Gather(ksp.Failure).MaxBy(Math.Abs);
        if (failure != 0)
        {
            ksp.Dispose();
            throw failure switch
            {
                StructurallySingular or NumericallySingular => new SingularMatrixException("The matrix is singular."),
                OutOfMemory => new PetscException(
                    "The factorisation ran out of memory; raise -mat_mumps_icntl_14, add ranks, or solve iteratively."),
                _ => new PetscException($"The factorisation failed with PETSc's PCFailedReason {failure}."),
            };
        }

        Bytes = (long)(BytesPerEntry * partition.Gather(ksp.FactorEntries).Max() / partition.Counts.Count);
    }

    /// <summary>The mean over the ranks, so that all evict alike.</summary>
    public long Bytes { get; }

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        bool conjugates = transposed && Scalar.IsComplex<T>();
        b = conjugates ? Conjugate(b.Clone()) : b;
        for (int j = 0; j < b.ColumnCount; j++)
        {
            var (_, reason) = ksp.Solve(b.Column(j).Reals(), x.Column(j).Reals(), transposed && !isSymmetric);
            if (reason < 0)
                throw new InnerSolveException($"A direct solve failed with PETSc's KSPConvergedReason {reason}.");
        }

        if (conjugates)
            Conjugate(x);
    }

    public void Dispose() => ksp.Dispose();

    private static Block<T> Conjugate(Block<T> x)
    {
        for (int j = 0; j < x.ColumnCount; j++)
        {
            foreach (ref T entry in x.Column(j))
                entry = Scalar.Conjugate(entry);
        }

        return x;
    }
}
