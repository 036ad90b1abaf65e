using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra.Kernels;
using LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// S = L D U with unit triangles, by the multifrontal method (Liu, "The multifrontal method for sparse matrix solution:
/// theory and practice", 1992). The accuracy of the factor is left to <see cref="AccuracyMonitor{T}"/>.
/// </summary>
internal sealed class MultifrontalFactor<T> : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    /// <param name="matrix">The matrix S.</param>
    /// <param name="scaling">The units in which pivots are compared, or null if no pivot can be small.</param>
    /// <param name="pivoting">Whether to exchange rows inside fronts, which gives up symmetry.</param>
    public MultifrontalFactor(ShiftedMatrix<T> matrix, Scaling? scaling, bool pivoting)
    {
        Analysis = matrix.Analysis;
        Sides = Analysis.IsSymmetric && !pivoting ? 1 : 2;
        Exchanges = pivoting ? new int[matrix.Order] : null;
        Storage = new NativeBuffer((DiagonalStart + matrix.Order + Strips.Width) * Unsafe.SizeOf<T>());
        IsSuspect =
            Vector512.IsHardwareAccelerated ? Elimination<T, Vector512<double>, Simd512>.Run(matrix, scaling, this)
            : Vector256.IsHardwareAccelerated ? Elimination<T, Vector256<double>, Simd256>.Run(matrix, scaling, this)
            : Elimination<T, Vector128<double>, Simd128>.Run(matrix, scaling, this);
    }

    public SparseAnalysis Analysis { get; }

    /// <summary>The triangles stored: 1 if U = L', otherwise 2.</summary>
    public int Sides { get; }

    /// <summary>
    /// -L and -U' as <see cref="Strips"/>, the inverse of D, and zeros that a sweep may read ahead into.
    /// </summary>
    public NativeBuffer Storage { get; }

    public long DiagonalStart => Sides * Analysis.Tree.TriangleEntries;

    /// <summary>For each pivot, the row of its front that it was exchanged with. Null without pivoting.</summary>
    public int[]? Exchanges { get; }

    /// <summary>Whether a vanishing pivot was replaced, or a pivot has grown enough to cost digits.</summary>
    public bool IsSuspect { get; }

    public long Bytes => Storage.Bytes + (sizeof(int) * (Exchanges?.LongLength ?? 0));

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        b.RequireShape(Analysis.Pattern.ColumnCount, b.ColumnCount);
        x.RequireShape(b.RowCount, b.ColumnCount);
        for (int first = 0; first < b.ColumnCount && !b.IsEmpty; first += Substitution<T>.MaxColumns)
        {
            var columns = first..Math.Min(first + Substitution<T>.MaxColumns, b.ColumnCount);
            Substitution<T>.Run(this, b.Columns(columns), x.Columns(columns), transposed);
        }
    }

    public void Dispose() => Storage.Dispose();
}
