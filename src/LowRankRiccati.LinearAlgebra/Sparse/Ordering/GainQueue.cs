using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// Vertices by falling gain, the latest first among equals, in constant time: one stack for each of 64 classes of gain.
/// Small gains have a class each and large ones share theirs. A vertex whose gain rises is simply added again.
/// </summary>
internal sealed class GainQueue
{
    private readonly int[] tops = new int[64];
    private long[] entries = new long[1024];
    private int count;
    private ulong occupied;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => (count, occupied) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int vertex, int gain)
    {
        // The leading bits of a float are a logarithm with four steps to the octave.
        int size = (BitConverter.SingleToInt32Bits(Math.Abs(gain) + 1) >> 21) - (127 << 2);
        int rank = gain >= 0 ? Math.Min(36 + size, 63) : Math.Max(36 - size, 0);
        if (count == entries.Length)
            Array.Resize(ref entries, 2 * count);
        long below = (occupied >> rank & 1) != 0 ? tops[rank] : -1;
        entries[tops[rank] = count++] = below << 32 | (uint)vertex;
        occupied |= 1UL << rank;
    }

    /// <summary>Removes a vertex of the highest class, or returns -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        if (occupied == 0)
            return -1;
        int rank = BitOperations.Log2(occupied);
        long entry = entries[tops[rank]];
        if ((tops[rank] = (int)(entry >> 32)) < 0)
            occupied ^= 1UL << rank;
        return (int)entry;
    }
}
