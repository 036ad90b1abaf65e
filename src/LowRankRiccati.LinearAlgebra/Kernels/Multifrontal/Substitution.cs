using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// One solve with a multifrontal factor: a sweep up the tree and a sweep down, on a copy of B by rows.
/// </summary>
internal sealed unsafe class Substitution<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The entries that are worth a thread when they are copied.</summary>
    private const int Grain = 20_000;

    /// <summary>How many rows ahead a copy requests its scattered memory.</summary>
    private const int Ahead = 32;

    private readonly FrontTree tree;
    private readonly SolvePlan plan;
    private readonly ReadOnlyBlock<T> b;
    private readonly Block<T> x;
    private readonly int[]? forwardExchanges, backwardExchanges;
    private readonly T* forward, backward, inverses, work;
    private readonly int stride;

    private Substitution(
        MultifrontalFactor<T> factor, SolvePlan plan, ReadOnlyBlock<T> b, Block<T> x, bool transposed,
        T* storage, T* work)
    {
        (tree, this.plan, this.b, this.x, stride) = (factor.Analysis.Tree, plan, b, x, Stride(b.ColumnCount));
        forwardExchanges = transposed ? null : factor.Exchanges;
        backwardExchanges = transposed ? factor.Exchanges : null;
        T* upper = storage + ((factor.Sides - 1) * tree.TriangleEntries);
        forward = transposed ? upper : storage;
        backward = transposed ? storage : upper;
        inverses = storage + factor.DiagonalStart;
        this.work = work;
    }

    /// <summary>The most right-hand sides in one solve: more would crowd the caches and gain nothing.</summary>
    public static int MaxColumns => 24;

    private static int PerLine => 64 / sizeof(T);

    public static void Run(MultifrontalFactor<T> factor, ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        var plan = factor.Analysis.PlanSolve();
        using var storage = factor.Storage.Use();
        using var work = factor.Analysis.Workspaces.Borrow((long)plan.RowCount * Stride(b.ColumnCount) * sizeof(T));
        new Substitution<T>(factor, plan, b, x, transposed, (T*)storage.Start, (T*)work.Start).Run();
    }

    // A row fills whole registers of the narrowest kind that holds it, or else of the widest kind.
    private static int Stride(int columns) => FrontLayout.RoundUp(
        columns, Math.Clamp((int)BitOperations.RoundUpToPowerOf2((uint)columns), 16 / sizeof(T), Front<T>.Height));

    private void Run()
    {
        var (parts, top) = plan.Schedule;
        int n = tree.Order.Length;
        new Span<T>(Row(n), (plan.RowCount - n) * stride).Clear();
        Parallelism.ForRanges(n, Grain / stride, rows => Copy(rows, inward: true));
        Parallelism.For(parts.Length, part => Sweep(parts[part], up: true, 0, stride));
        AddCopies();

        // The fronts of the top wait for each other, but right-hand sides in different cache lines do not.
        int shares = parts.Length > 1 && stride % PerLine == 0 ? Math.Min(stride / PerLine, Parallelism.Threads) : 1;
        Parallelism.For(shares, share =>
        {
            var lines = Parallelism.Part(stride / PerLine, shares, share);
            var (left, right) = shares == 1 ? (0, stride) : (lines.Start.Value * PerLine, lines.End.Value * PerLine);
            Sweep(top, up: true, left, right);
            Sweep(top, up: false, left, right);
        });
        Parallelism.For(parts.Length, part => Sweep(parts[part], up: false, 0, stride));
        Parallelism.ForRanges(n, Grain / stride, rows => Copy(rows, inward: false));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int row) => work + ((nint)row * stride);

    private void Sweep(int[] fronts, bool up, int left, int right)
    {
        if (Vector512.IsHardwareAccelerated && stride * sizeof(T) >= 64)
            Sweep<Vector512<double>, Simd512>(fronts, up, left, right);
        else if (Vector256.IsHardwareAccelerated && stride * sizeof(T) >= 32)
            Sweep<Vector256<double>, Simd256>(fronts, up, left, right);
        else
            Sweep<Vector128<double>, Simd128>(fronts, up, left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep<TVector, TSimd>(int[] fronts, bool up, int left, int right)
        where TVector : unmanaged
        where TSimd : struct, ISimd<TVector>
    {
        nint parts = sizeof(T) / sizeof(double), across = stride * parts, count = (right - left) * parts;
        double* lanes = (double*)(work + left);
        fixed (int* rows = up ? plan.ForwardRows : tree.Rows)
        {
            for (int i = 0; i < fronts.Length && up; i++)
            {
                ref var front = ref tree.Fronts[fronts[i]];
                for (int j = 0; forwardExchanges is not null && j < front.Pivots; j++)
                    Exchange(front.First + j, front.First + forwardExchanges[front.First + j], left, right);
                StripSweeps<T, TVector, TSimd>.Forward(
                    (double*)(forward + front.FactorStart), rows + front.RowStart, front.Pivots, front.Size,
                    lanes, across, count);
            }

            for (int i = fronts.Length - 1; i >= 0 && !up; i--)
            {
                ref var front = ref tree.Fronts[fronts[i]];
                StripSweeps<T, TVector, TSimd>.Backward(
                    (double*)(backward + front.FactorStart + front.Entries), inverses, rows + front.RowStart,
                    front.Pivots, front.Size, lanes, across, count);
                for (int j = front.Pivots - 1; backwardExchanges is not null && j >= 0; j--)
                    Exchange(front.First + j, front.First + backwardExchanges[front.First + j], left, right);
            }
        }
    }

    private void Exchange(int row, int other, int left, int right)
    {
        for (int c = left; c < right; c++)
            (Row(row)[c], Row(other)[c]) = (Row(other)[c], Row(row)[c]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCopies()
    {
        for (int copy = tree.Order.Length; copy < plan.RowCount;)
        {
            foreach (int f in plan.Schedule.Top)
            {
                ref var front = ref tree.Fronts[f];
                T* source = Row(copy), target = Row(front.First);
                for (int i = 0; i < front.Pivots * stride; i++)
                    target[i] += source[i];
                copy += front.Pivots;
            }
        }
    }

    // Copies these rows of B into the work, or of the work into X.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(Range unknowns, bool inward)
    {
        var block = inward ? b : x;
        nint columns = block.ColumnCount, across = block.Stride, width = stride;
        int end = unknowns.End.Value;
        T* rows = work;
        fixed (T* entries = &block.Storage[block.Offset])
        fixed (int* positions = tree.Positions)
        {
            for (int i = unknowns.Start.Value; i < end; i++)
            {
                // Each column is asked for in turn, often enough to cover all its cache lines.
                Prefetch.Lines(rows + (positions[Math.Min(i + Ahead, end - 1)] * width), width * sizeof(T));
                for (nint c = i & (PerLine - 1); c < columns; c += PerLine)
                    Prefetch.Line(entries + (c * across) + i + (2 * Ahead));

                T* entry = entries + i, row = rows + (positions[i] * width);
                if (inward)
                {
                    for (nint c = 0; c < columns; c++, entry += across)
                        row[c] = *entry;
                    for (nint c = columns; c < width; c++)
                        row[c] = default;
                }
                else
                {
                    for (nint c = 0; c < columns; c++, entry += across)
                        *entry = row[c];
                }
            }
        }
    }
}
