using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>
/// Adds the update matrix of a child to its parent. The rows that go to one block of the parent are consecutive in the
/// child, so one shuffle spreads them over a register, in the same way in every column.
/// </summary>
internal static unsafe class FrontAssembly<T, TVector, TSimd>
    where T : unmanaged
    where TVector : unmanaged
    where TSimd : struct, ISimd<TVector>
{
    /// <summary>Adds what belongs in some columns of the parent.</summary>
    /// <param name="front">The parent.</param>
    /// <param name="update">The child's update matrices.</param>
    /// <param name="places">The row of the parent for each of their rows.</param>
    /// <param name="left">The first column.</param>
    /// <param name="right">The column after the last.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void ExtendAdd(in Front<T> front, T* update, ReadOnlySpan<int> places, int left, int right)
    {
        int height = Front<T>.Height, border = places.Length, first = 0;
        while (first < border && places[first] < left)
            first++;
        if (first == border || places[first] >= right)
            return;

        Segment* segments = stackalloc Segment[front.Blocks];
        Segment* end = segments;
        var none = TSimd.Broadcast(BitConverter.Int64BitsToDouble(-1));
        for (int i = first, block = -1; i < border; i++)
        {
            int row = places[i] + front.Padding, parts = sizeof(T) / sizeof(double);
            if ((row & -height) != block)
            {
                block = row & -height;
                *end++ = new() { Lanes = none, Source = i, Target = block };
            }

            long* lane = (long*)&end[-1].Lanes + ((row - block) * parts);
            lane[0] = (i - end[-1].Source) * parts;
            if (parts == 2)
                lane[1] = lane[0] + 1;
        }

        bool inPanel = left < front.Pivots;
        nint step = inPanel ? front.Pivots : 1, targetUpper = inPanel ? front.PanelLength : front.UpdateLength;
        nint sourceUpper = front.Sides == 1 ? 0 : (nint)FrontLayout.UpdateLength(border, height);
        for (int j = first; j < border && places[j] < right; j++)
        {
            // The first segment may start above the diagonal, where nothing means anything in either matrix.
            segments += segments + 1 < end && segments[1].Source == j ? 1 : 0;
            T* source = update + FrontLayout.UpdateColumn(border, height, j);
            T* target = inPanel
                ? front.Panels + (places[j] * height)
                : front.UpdateColumn(places[j] - front.Pivots) - (front.PivotBlocks * height);
            for (Segment* segment = segments; segment < end; segment++)
            {
                T* from = source + segment->Source, to = target + (segment->Target * step);
                Add(from, segment->Lanes, to);
                if (sourceUpper != 0)
                    Add(from + sourceUpper, segment->Lanes, to + targetUpper);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(T* source, TVector lanes, T* target)
    {
        var spread = Lanes<T, TVector, TSimd>.Shuffle(TSimd.Load((double*)source), lanes);
        TSimd.Store(TSimd.MultiplyAdd(spread, TSimd.Broadcast(1), TSimd.Load((double*)target)), (double*)target);
    }

    private struct Segment
    {
        public TVector Lanes;
        public int Source, Target;
    }
}
