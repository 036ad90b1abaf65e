using System.Numerics;
using System.Runtime.InteropServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.Usfs.Petsc.Native;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>
/// A complex matrix as a real one of twice the order, with [x -y; y x] for each entry x + iy. It acts on complex
/// vectors as they lie in memory, and its transpose stands for the conjugate transpose.
/// </summary>
internal static class RealForm
{
    /// <summary>a A + e E, which is its own real form if the scalars are real. A null E is the identity.</summary>
    public static Mat Of<T>(T a, Mat matrixA, T e, Mat? matrixE)
        where T : unmanaged, INumberBase<T>
    {
        if (!Scalar.IsComplex<T>())
            return Part(Scalar.Real);
        using Mat real = Part(Scalar.Real), imaginary = Part(Scalar.Imaginary);
        var (x, y) = CompressedColumns.OnCommonPattern(real.LocalRows(), imaginary.LocalRows());
        return Mat.Of(Interleaved(x, y.Values));

        Mat Part(Func<T, double> part) => matrixA.Combined(part(a), part(e), matrixE);
    }

    public static ReadOnlySpan<double> Reals<T>(this ReadOnlySpan<T> x)
        where T : unmanaged => MemoryMarshal.Cast<T, double>(x);

    public static Span<double> Reals<T>(this Span<T> x)
        where T : unmanaged => MemoryMarshal.Cast<T, double>(x);

    private static CompressedColumns Interleaved(CompressedColumns real, double[] imaginary)
    {
        if (real.RowCount > int.MaxValue / 2 || real.EntryCount > int.MaxValue / 4)
            throw new PetscException("A complex shift makes this matrix too large for 32-bit indices.");

        var starts = new int[(2 * real.ColumnCount) + 1];
        var (indices, values) = (new int[4 * real.EntryCount], new double[4 * real.EntryCount]);
        for (int row = 0, q = 0; row < 2 * real.ColumnCount; starts[++row] = q)
        {
            for (int p = real.ColumnStarts[row / 2]; p < real.ColumnStarts[(row / 2) + 1]; p++, q += 2)
            {
                var (x, y) = (real.Values[p], imaginary[p]);
                (indices[q], indices[q + 1]) = (2 * real.RowIndices[p], (2 * real.RowIndices[p]) + 1);
                (values[q], values[q + 1]) = row % 2 == 0 ? (x, -y) : (y, x);
            }
        }

        return new(2 * real.RowCount, starts, indices, values);
    }
}
