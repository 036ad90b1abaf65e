using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// A front during its elimination. Side 0 is its lower triangle and side 1 the transpose of its upper one, so that LU
/// does twice what LDL' does once. A side has a panel (the pivot columns) and an update matrix (the others).
/// </summary>
/// <remarks>
/// A panel is cut into blocks of rows, one register tall and each stored by columns, which is the form that a product
/// needs: nothing is ever packed. Padding in front of the first row makes the border start a block. Elimination leaves
/// -L in panel 0 and (D U)' in panel 1.
/// </remarks>
internal readonly unsafe struct Front<T>
    where T : unmanaged
{
    public readonly int Pivots, Border, Sides, Padding, PivotBlocks, Blocks;
    public readonly nint BlockLength, PanelLength, UpdateLength;
    public readonly T* Panels, Updates;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Front(in FrontShape shape, int sides, T* panels, T* updates)
    {
        (Pivots, Border, Sides) = (shape.Pivots, shape.Border, sides);
        Padding = -Pivots & (Height - 1);
        PivotBlocks = (Pivots + Padding) / Height;
        Blocks = PivotBlocks + ((Border + Height - 1) / Height);
        BlockLength = Pivots * Height;
        PanelLength = Blocks * BlockLength;
        UpdateLength = (nint)FrontLayout.UpdateLength(Border, Height);
        Panels = panels;
        Updates = updates;
    }

    /// <summary>The rows in a block.</summary>
    public static int Height
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Vector512.IsHardwareAccelerated ? 64 : Vector256.IsHardwareAccelerated ? 32 : 16) / sizeof(T);
    }

    /// <summary>The distance of a row from the start of its panel column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint RowOffset(int row) => ((nint)((row + Padding) & -Height) * Pivots) + ((row + Padding) & (Height - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* At(int side, int row, int column) => Panels + (side * PanelLength) + RowOffset(row) + (column * Height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Block(int side, int block) => Panels + (side * PanelLength) + (block * BlockLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* UpdateColumn(int column) => Updates + FrontLayout.UpdateColumn(Border, Height, column);
}
