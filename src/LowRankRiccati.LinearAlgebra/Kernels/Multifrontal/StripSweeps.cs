using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// Substitution with the <see cref="Strips"/> of one front. The right-hand sides lie side by side in the lanes of a
/// register, and the unknowns of a strip stay in eight registers while its rows stream past.
/// </summary>
/// <remarks>
/// A complex unknown x takes two registers, x and i x, so that the rows are the same real sums. Rows are read four or
/// eight doubles at a time: what lies beyond a narrower row meets a zero, or goes into a sum that is dropped.
/// </remarks>
internal static unsafe class StripSweeps<T, TVector, TSimd>
    where T : unmanaged
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>How many doubles ahead of the stream memory is requested.</summary>
    private const int Ahead = 768;

    private static int Parts
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(T) / sizeof(double);
    }

    /// <summary>Solves for the pivots of a front and takes them out of its border.</summary>
    /// <param name="strip">The start of its strips.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="pivots">How many of them are pivots.</param>
    /// <param name="size">How many there are.</param>
    /// <param name="work">The right-hand sides, by rows.</param>
    /// <param name="stride">The doubles in such a row.</param>
    /// <param name="count">How many of them to work on: a whole number of registers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(double* strip, int* rows, int pivots, int size, double* work, nint stride, nint count)
    {
        int* end = rows + size;
        for (int width; pivots > 0; pivots -= width, rows += width)
        {
            width = Math.Min(pivots, Strips.Width / Parts);
            nint step = width * Parts;
            double* entries = strip;
            for (double* lanes = work; lanes < work + count; lanes += TSimd.Count)
            {
                double* y = lanes + (*rows * stride);
                Registers x = default;
                entries = strip;
                Prefetch.Lines(entries + Ahead, 256);
                x.Set(0, TSimd.Load(y));
                if (width > 1) x.Set(1, x.Eliminate(entries, 1, y + stride));
                if (width > 2) x.Set(2, x.Eliminate(entries + Parts, 2, y + (2 * stride)));
                if (width > 3) x.Set(3, x.Eliminate(entries + (3 * Parts), 3, y + (3 * stride)));
                if (Parts == 1 && width > 4)
                {
                    x.Set(4, x.Eliminate(entries + 6, 4, y + (4 * stride)));
                    if (width > 5) x.Set(5, x.Eliminate(entries + 10, 5, y + (5 * stride)));
                    if (width > 6) x.Set(6, x.Eliminate(entries + 15, 6, y + (6 * stride)));
                    if (width > 7) x.Set(7, x.Eliminate(entries + 21, 7, y + (7 * stride)));
                }

                entries += (step * (width - 1)) >> 1;
                if (step > 4)
                {
                    for (int* row = rows + width; row < end; row++, entries += step)
                    {
                        Prefetch.Line(entries + Ahead);
                        x.Eliminate(entries, 8 / Parts, lanes + (*row * stride));
                    }
                }
                else
                {
                    for (int* row = rows + width; row < end; row++, entries += step)
                    {
                        Prefetch.Line(entries + Ahead);
                        x.Eliminate(entries, 4 / Parts, lanes + (*row * stride));
                    }
                }
            }

            strip = entries;
        }
    }

    /// <summary>Divides the pivots of a front by D and solves for them. The strips are read from their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(
        double* strip, T* inverses, int* rows, int pivots, int size, double* work, nint stride, nint count)
    {
        for (int width; pivots > 0; pivots -= width)
        {
            width = ((pivots - 1) & ((Strips.Width / Parts) - 1)) + 1;
            nint step = width * Parts;
            double* entries = strip;
            for (double* lanes = work; lanes < work + count; lanes += TSimd.Count)
            {
                Registers sums = default;
                entries = strip;
                if (step > 4)
                {
                    for (int* row = rows + size - 1, end = rows + pivots; row >= end; row--)
                    {
                        Prefetch.Line(entries - Ahead);
                        sums.Add(entries -= step, 8 / Parts, TSimd.Load(lanes + (*row * stride)));
                    }
                }
                else
                {
                    for (int* row = rows + size - 1, end = rows + pivots; row >= end; row--)
                    {
                        Prefetch.Line(entries - Ahead);
                        sums.Add(entries -= step, 4 / Parts, TSimd.Load(lanes + (*row * stride)));
                    }
                }

                entries -= (step * (width - 1)) >> 1;
                Prefetch.Lines(entries - Ahead, 256);
                int first = rows[pivots - width];
                double* y = lanes + (first * stride);
                T* d = inverses + first;
                if (Parts == 1 && width > 4)
                {
                    if (width > 7) sums.Substitute(entries + 21, 7, d, y + (7 * stride));
                    if (width > 6) sums.Substitute(entries + 15, 6, d, y + (6 * stride));
                    if (width > 5) sums.Substitute(entries + 10, 5, d, y + (5 * stride));
                    sums.Substitute(entries + 6, 4, d, y + (4 * stride));
                }

                if (width > 3) sums.Substitute(entries + (3 * Parts), 3, d, y + (3 * stride));
                if (width > 2) sums.Substitute(entries + Parts, 2, d, y + (2 * stride));
                if (width > 1) sums.Substitute(entries, 1, d, y + stride);
                sums.Substitute(entries, 0, d, y);
            }

            strip = entries;
        }
    }

    // Every column number and count is a constant where these methods are inlined, so their tests disappear.
    private struct Registers
    {
        private TVector r0, r1, r2, r3, r4, r5, r6, r7;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(int column, TVector x)
        {
            var next = Parts == 1 ? x : Lanes<T, TVector, TSimd>.TimesI(x);
            if (column == 0) r0 = x;
            if (column == 1 / Parts) r1 = next;
            if (column == 2 / Parts) r2 = x;
            if (column == 3 / Parts) r3 = next;
            if (column == 4 / Parts) r4 = x;
            if (column == 5 / Parts) r5 = next;
            if (column == 6 / Parts) r6 = x;
            if (column == 7 / Parts) r7 = next;
        }

        /// <summary>Adds the product of a row with the first unknowns to y, and returns the result.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly TVector Eliminate(double* row, int columns, double* y)
        {
            var sum = TSimd.MultiplyAdd(r0, TSimd.Broadcast(row[0]), TSimd.Load(y));
            if (columns > 1 / Parts) sum = TSimd.MultiplyAdd(r1, TSimd.Broadcast(row[1]), sum);
            if (columns > 2 / Parts) sum = TSimd.MultiplyAdd(r2, TSimd.Broadcast(row[2]), sum);
            if (columns > 3 / Parts) sum = TSimd.MultiplyAdd(r3, TSimd.Broadcast(row[3]), sum);
            if (columns > 4 / Parts) sum = TSimd.MultiplyAdd(r4, TSimd.Broadcast(row[4]), sum);
            if (columns > 5 / Parts) sum = TSimd.MultiplyAdd(r5, TSimd.Broadcast(row[5]), sum);
            if (columns > 6 / Parts) sum = TSimd.MultiplyAdd(r6, TSimd.Broadcast(row[6]), sum);
            if (columns > 7 / Parts) sum = TSimd.MultiplyAdd(r7, TSimd.Broadcast(row[7]), sum);
            TSimd.Store(sum, y);
            return sum;
        }

        /// <summary>Adds x times a row to the first sums.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double* row, int columns, TVector x)
        {
            if (columns > 0) r0 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[0]), r0);
            if (columns > 1 / Parts) r1 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[1]), r1);
            if (columns > 2 / Parts) r2 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[2]), r2);
            if (columns > 3 / Parts) r3 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[3]), r3);
            if (columns > 4 / Parts) r4 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[4]), r4);
            if (columns > 5 / Parts) r5 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[5]), r5);
            if (columns > 6 / Parts) r6 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[6]), r6);
            if (columns > 7 / Parts) r7 = TSimd.MultiplyAdd(x, TSimd.Broadcast(row[7]), r7);
        }

        /// <summary>Finishes the unknown y of this column, and adds its row to the sums before it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Substitute(double* row, int column, T* inverses, double* y)
        {
            var sum = Parts == 1
                ? Get(column)
                : Lanes<T, TVector, TSimd>.Combine(Get(2 * column), Get((2 * column) + 1));
            var x = Lanes<T, TVector, TSimd>.MultiplyAdd(inverses + column, TSimd.Load(y), sum);
            TSimd.Store(x, y);
            Add(row, column, x);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly TVector Get(int r) =>
            r == 0 ? r0 : r == 1 ? r1 : r == 2 ? r2 : r == 3 ? r3 : r == 4 ? r4 : r == 5 ? r5 : r == 6 ? r6 : r7;
    }
}
