using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>One numerical factorisation: assembles, eliminates and stores every front, children before parents.</summary>
internal sealed unsafe class Elimination<T>
    where T : unmanaged, INumberBase<T>
{
    // The pieces of a large front, in blocks.
    private const int StageWidth = 8;
    private const int PanelHeight = 6;
    private const int UpdateHeight = 12;

    private readonly ShiftedMatrix<T> matrix;
    private readonly Scaling? scaling;
    private readonly MultifrontalFactor<T> factor;
    private readonly FrontTree tree;
    private readonly FactorPlan plan;
    private readonly T* storage, inverses, workspace;
    private bool perturbed;

    private Elimination(
        ShiftedMatrix<T> matrix, Scaling? scaling, MultifrontalFactor<T> factor, FactorPlan plan, T* storage, T* workspace)
    {
        (this.matrix, this.scaling, this.factor, this.plan) = (matrix, scaling, factor, plan);
        tree = matrix.Analysis.Tree;
        this.storage = storage;
        this.workspace = workspace;
        inverses = storage + factor.DiagonalStart;
    }

    /// <summary>Fills the storage of the factor, and returns whether a pivot was replaced.</summary>
    public static bool Run(ShiftedMatrix<T> matrix, Scaling? scaling, MultifrontalFactor<T> factor)
    {
        var plan = matrix.Analysis.PlanFactorization(Front<T>.Height, factor.Sides);
        using var storage = factor.Storage.Use();
        using var workspace = matrix.Analysis.Workspaces.Borrow(plan.Length * sizeof(T));
        var run = new Elimination<T>(matrix, scaling, factor, plan, (T*)storage.Start, (T*)workspace.Start);
        new Span<T>(run.inverses, matrix.Order + Strips.Width).Clear();
        int[][] parts = plan.Schedule.Parts;
        Parallelism.For(parts.Length, part => run.Factorize(parts[part], plan.PanelStarts[part]));
        run.Factorize(plan.Schedule.Top, plan.PanelStarts[^1]);
        return run.perturbed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorize(int[] fronts, long panelStart)
    {
        foreach (int f in fronts)
        {
            ref var shape = ref tree.Fronts[f];
            var front = new Front<T>(shape, factor.Sides, workspace + panelStart, workspace + plan.UpdateStarts[f]);
            if (FrontLayout.IsLarge(shape))
            {
                FactorizeInPieces(f, front);
                continue;
            }

            NativeMemory.Clear(front.Panels, (nuint)(front.Sides * front.PanelLength * sizeof(T)));
            AddChildren(f, front, 0, shape.Pivots);
            AddEntries(f, front);
            Eliminate(f, front, 0, front.PivotBlocks, 0, front.Blocks);
            Update(front, 0, front.Blocks - front.PivotBlocks);
            AddChildren(f, front, shape.Pivots, shape.Size);
            Store(f, front, 0, shape.Pivots);
        }
    }

    // Every entry is computed in the same way whichever thread takes its piece.
    private void FactorizeInPieces(int f, Front<T> front)
    {
        const int Columns = 8 * Strips.Width;
        int pivots = front.Pivots, borderBlocks = front.Blocks - front.PivotBlocks;
        InPieces(0, front.Sides * front.Blocks, UpdateHeight, (top, bottom) =>
            NativeMemory.Clear(front.Block(0, top), (nuint)((bottom - top) * front.BlockLength * sizeof(T))));
        InPieces(0, pivots, Columns, (left, right) => AddChildren(f, front, left, right));
        AddEntries(f, front);
        for (int stage = 0; stage < front.PivotBlocks; stage += StageWidth)
        {
            int left = stage, right = Math.Min(stage + StageWidth, front.PivotBlocks);
            Eliminate(f, front, left, right, left, right);
            InPieces(right, front.Blocks, PanelHeight, (top, bottom) => Eliminate(f, front, left, right, top, bottom));
        }

        // The longest rows come first, which balances the threads.
        InPieces(0, borderBlocks, UpdateHeight, (from, to) => Update(front, borderBlocks - to, borderBlocks - from));
        InPieces(pivots, pivots + front.Border, Columns, (left, right) => AddChildren(f, front, left, right));
        InPieces(0, pivots, Columns, (left, right) => Store(f, front, left, right));
    }

    private static void InPieces(int start, int end, int size, Action<int, int> body) => Parallelism.For(
        (end - start + size - 1) / size, piece => body(start + (piece * size), Math.Min(start + ((piece + 1) * size), end)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChildren(int f, in Front<T> front, int left, int right)
    {
        var fronts = tree.Fronts;
        for (int c = f - 1; c >= fronts[f].FirstDescendant; c = fronts[c].FirstDescendant - 1)
        {
            var places = new ReadOnlySpan<int>(tree.RowsInParent, fronts[c].RowStart + fronts[c].Pivots, fronts[c].Border);
            FrontAssembly<T>.ExtendAdd(front, workspace + plan.UpdateStarts[c], places, left, right);
        }
    }

    // Completes the panels, and then prepares the pivots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntries(int f, in Front<T> front)
    {
        // Without a second side the upper entries land in panel 1, which is yet to be written.
        var (entries, values) = (tree.Entries, matrix);
        for (int p = tree.EntryStarts[f], end = tree.EntryStarts[f + 1]; p < end; p++)
            *front.At(entries[p].Side, entries[p].Row, entries[p].Column) += values[entries[p].Source];
        if (scaling is not null)
            PreparePivots(front, tree.Fronts[f].First, scaling);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PreparePivots(in Front<T> front, int first, Scaling units)
    {
        var unknowns = new ReadOnlySpan<int>(tree.Order, first, front.Pivots);
        double[]? exchanged = factor.Exchanges is null ? null : new double[unknowns.Length];
        if (exchanged is not null)
        {
            for (int i = 0; i < unknowns.Length; i++)
                exchanged[i] = units.Rows[unknowns[i]];
            FrontPivoting<T>.Reorder(front, exchanged, factor.Exchanges.AsSpan(first, unknowns.Length));
        }

        for (int i = 0; i < unknowns.Length; i++)
            inverses[first + i] = Scalar.From<T>(1 / (exchanged?[i] ?? units.Rows[unknowns[i]]) / units.Columns[unknowns[i]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(int f, in Front<T> front, int left, int right, int top, int bottom)
    {
        T* pivots = inverses + tree.Fronts[f].First;
        if (Vector512.IsHardwareAccelerated
            ? FrontArithmetic<T, Vector512<double>, Simd512>.Eliminate(front, pivots, left, right, top, bottom)
            : Vector256.IsHardwareAccelerated
            ? FrontArithmetic<T, Vector256<double>, Simd256>.Eliminate(front, pivots, left, right, top, bottom)
            : FrontArithmetic<T, Vector128<double>, Simd128>.Eliminate(front, pivots, left, right, top, bottom))
        {
            perturbed = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Update(in Front<T> front, int top, int bottom)
    {
        if (Vector512.IsHardwareAccelerated)
            FrontArithmetic<T, Vector512<double>, Simd512>.Update(front, top, bottom);
        else if (Vector256.IsHardwareAccelerated)
            FrontArithmetic<T, Vector256<double>, Simd256>.Update(front, top, bottom);
        else
            FrontArithmetic<T, Vector128<double>, Simd128>.Update(front, top, bottom);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int f, in Front<T> front, int left, int right)
    {
        ref var shape = ref tree.Fronts[f];
        T* target = storage + shape.FactorStart + shape.EntriesBefore(left);
        for (int side = 0; side < front.Sides; side++, target += tree.TriangleEntries)
            Strips.Write(front, side, inverses + shape.First, left, right, target);
    }
}
