using PureHDF.Selections;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>A run of a dataset's entries. Data moves in slabs, since PureHDF takes at most 2 GB at a time.</summary>
internal readonly record struct Slab(int Start, int Length, HyperslabSelection Selection)
{
    private const ulong Entries = 1 << 20;

    /// <summary>Cuts a dataset, which must have entries, across its slowest axis and between its chunks.</summary>
    public static IEnumerable<Slab> Of(ulong[] dimensions, ulong[]? chunk = null)
    {
        int axis = Math.Max(Array.FindIndex(dimensions, size => size > 1), 0);
        ulong layer = dimensions[(axis + 1)..].Aggregate(1UL, (product, size) => product * size);
        ulong grain = chunk?[axis] ?? 1, step = Math.Max(Entries / layer / grain, 1) * grain;
        for (ulong first = 0; first < dimensions[axis]; first += step)
        {
            ulong[] starts = new ulong[dimensions.Length], block = [.. dimensions];
            (starts[axis], block[axis]) = (first, Math.Min(step, dimensions[axis] - first));
            yield return new((int)(first * layer), (int)(block[axis] * layer), new(dimensions.Length, starts, block));
        }
    }
}
