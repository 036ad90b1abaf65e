using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse;

/// <summary>
/// A sparse matrix times a block. Only the transposed product is a kernel, because it writes each entry of the result
/// once and so splits among threads. The plain product is that kernel on <see cref="CompressedColumns.Transpose"/>.
/// </summary>
internal static unsafe class SparseProduct
{
    private const long Grain = 100_000;

    /// <summary>Y = A' X.</summary>
    public static void MultiplyTransposed(this CompressedColumns a, ReadOnlyBlock<double> x, Block<double> y)
    {
        x.RequireShape(a.RowCount, y.ColumnCount);
        y.RequireShape(a.ColumnCount, x.ColumnCount);
        if (y.IsEmpty)
            return;
        int parts = Parallelism.Parts((long)a.EntryCount * x.ColumnCount, Grain);
        Parallelism.For(parts, part => MultiplyRows(a, x, y, Parallelism.Part(a.ColumnCount, parts, part)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyRows(CompressedColumns a, ReadOnlyBlock<double> x, Block<double> y, Range rows)
    {
        fixed (int* starts = a.ColumnStarts, indices = a.RowIndices)
        fixed (double* values = a.Values, xStorage = x.Storage, yStorage = y.Storage)
        {
            nint xStride = x.Stride, yStride = y.Stride;
            for (int j = 0; j < x.ColumnCount;)
            {
                double* source = xStorage + x.Offset + (j * xStride), target = yStorage + y.Offset + (j * yStride);
                int width = Math.Min(4, x.ColumnCount - j);
                if (width == 1)
                    One(starts, indices, values, rows, source, target);
                else
                    UpToFour(starts, indices, values, rows, source, xStride, target, yStride, width);
                j += width;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void One(int* starts, int* indices, double* values, Range rows, double* x, double* y)
    {
        for (nint i = rows.Start.Value, last = rows.End.Value; i < last; i++)
        {
            double sum = 0;
            for (nint p = starts[i], end = starts[i + 1]; p < end; p++)
                sum = double.MultiplyAddEstimate(values[p], x[indices[p]], sum);
            y[i] = sum;
        }
    }

    // Several columns share each index and value that is read. A missing column repeats the last one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UpToFour(
        int* starts, int* indices, double* values, Range rows,
        double* x, nint xStride, double* y, nint yStride, int width)
    {
        int third = Math.Min(2, width - 1), fourth = width - 1;
        double* x1 = x + xStride, x2 = x + (third * xStride), x3 = x + (fourth * xStride);
        double* y1 = y + yStride, y2 = y + (third * yStride), y3 = y + (fourth * yStride);
        for (nint i = rows.Start.Value, last = rows.End.Value; i < last; i++)
        {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
            for (nint p = starts[i], end = starts[i + 1]; p < end; p++)
            {
                nint k = indices[p];
                double value = values[p];
                (s0, s1) = (double.MultiplyAddEstimate(value, x[k], s0), double.MultiplyAddEstimate(value, x1[k], s1));
                (s2, s3) = (double.MultiplyAddEstimate(value, x2[k], s2), double.MultiplyAddEstimate(value, x3[k], s3));
            }

            (y[i], y1[i], y2[i], y3[i]) = (s0, s1, s2, s3);
        }
    }
}
