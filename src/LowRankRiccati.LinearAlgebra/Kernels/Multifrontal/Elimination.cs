using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// One numerical factorisation: assembles, eliminates and stores every front, children before parents.
/// </summary>
internal sealed unsafe class Elimination<T, TVector, TSimd>
    where T : unmanaged, INumberBase<T>
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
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
    private readonly CancellationToken token = Cancellation.Token;
    private bool suspect;

    private Elimination(
        ShiftedMatrix<T> matrix, Scaling? scaling, MultifrontalFactor<T> factor, FactorPlan plan,
        T* storage, T* workspace)
    {
        (this.matrix, this.scaling, this.factor, this.plan) = (matrix, scaling, factor, plan);
        tree = matrix.Analysis.Tree;
        this.storage = storage;
        this.workspace = workspace;
        inverses = storage + factor.DiagonalStart;
    }

    /// <summary>Fills the factor, and returns whether a pivot was replaced or has grown too large.</summary>
    public static bool Run(ShiftedMatrix<T> matrix, Scaling? scaling, MultifrontalFactor<T> factor)
    {
        var plan = matrix.Analysis.PlanFactorization(Front<T>.Height, factor.Sides);
        using var storage = factor.Storage.Use();
        using var workspace = matrix.Analysis.Workspaces.Borrow(plan.Length * sizeof(T));
        var run = new Elimination<T, TVector, TSimd>(
            matrix, scaling, factor, plan, (T*)storage.Start, (T*)workspace.Start);
        new Span<T>(run.inverses, matrix.Order + Strips.Width).Clear();
        int[][] parts = plan.Schedule.Parts;
        Parallelism.For(parts.Length, part => run.Factorize(parts[part], plan.PanelStarts[part]));
        run.Factorize(plan.Schedule.Top, plan.PanelStarts[^1]);
        return run.suspect;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorize(int[] fronts, long panelStart)
    {
        foreach (int f in fronts)
        {
            token.ThrowIfCancellationRequested();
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
            FrontArithmetic<T, TVector, TSimd>.Update(front, 0, front.Blocks - front.PivotBlocks);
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
        InPieces(0, borderBlocks, UpdateHeight, (from, to) =>
            FrontArithmetic<T, TVector, TSimd>.Update(front, borderBlocks - to, borderBlocks - from));
        InPieces(pivots, pivots + front.Border, Columns, (left, right) => AddChildren(f, front, left, right));
        InPieces(0, pivots, Columns, (left, right) => Store(f, front, left, right));
    }

    private void InPieces(int start, int end, int size, Action<int, int> body) =>
        Parallelism.For((end - start + size - 1) / size, piece =>
        {
            token.ThrowIfCancellationRequested();
            body(start + (piece * size), Math.Min(start + ((piece + 1) * size), end));
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddChildren(int f, in Front<T> front, int left, int right)
    {
        var fronts = tree.Fronts;
        for (int c = f - 1; c >= fronts[f].FirstDescendant; c = fronts[c].FirstDescendant - 1)
        {
            var places = tree.RowsInParent.AsSpan(fronts[c].RowStart + fronts[c].Pivots, fronts[c].Border);
            FrontAssembly<T, TVector, TSimd>.ExtendAdd(front, workspace + plan.UpdateStarts[c], places, left, right);
        }
    }

    // Completes the panels, and then prepares the pivots.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntries(int f, in Front<T> front)
    {
        const int Ahead = 48;
        var (entries, values) = (tree.Entries, matrix);
        bool mirror = values.Analysis.IsSymmetric && front.Sides == 2;
        for (int p = tree.EntryStarts[f], end = tree.EntryStarts[f + 1]; p < end; p++)
        {
            values.Expect(entries[Math.Min(p + Ahead, entries.Length - 1)].Source);
            T value = values[entries[p].Source];
            *front.At(entries[p].Side, entries[p].Row, entries[p].Column) += value;
            if (mirror)
                *front.At(1, entries[p].Row, entries[p].Column) += value;
        }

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
        {
            double row = exchanged?[i] ?? units.Rows[unknowns[i]];
            inverses[first + i] = Scalar.From<T>(1 / (row * units.Columns[unknowns[i]]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(int f, in Front<T> front, int left, int right, int top, int bottom)
    {
        T* pivots = inverses + tree.Fronts[f].First;
        if (FrontArithmetic<T, TVector, TSimd>.Eliminate(front, pivots, left, right, top, bottom))
            suspect = true;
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
