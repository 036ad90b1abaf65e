using System.Numerics;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>Reads the numbers of HDF5 datasets, whatever type they are stored as.</summary>
internal sealed class DatasetReader(string path, BoundedStream file)
{
    /// <summary>The variable that errors name, once it is known.</summary>
    public string? Variable { get; set; }

    public MatrixFileException Error(string cause, Exception? inner = null) =>
        new(path, cause, Variable is null ? null : $"variable {Variable}", inner);

    public MatrixFileException Damaged(string what) => Error($"the file is damaged ({what})");

    public MatrixFileException Unfollowed(string what) => Error($"it is {what}, which is not followed");

    /// <summary>The dataset's numbers in the order of storage; none if it is absent.</summary>
    public T[] ReadNumbers<T>(NativeDataset? data)
        where T : unmanaged, INumberBase<T> => data?.Type switch
        {
            null => [],
            { Class: H5DataTypeClass.FloatingPoint, Size: 8 } => Convert<double, T>(data),
            { Class: H5DataTypeClass.FloatingPoint, Size: 4 } => Convert<float, T>(data),
            { Class: H5DataTypeClass.FixedPoint, Size: 1 or 2 or 4 or 8 } type =>
                (type.Size, type.FixedPoint.IsSigned) switch
                {
                    (1, true) => Convert<sbyte, T>(data),
                    (1, false) => Convert<byte, T>(data),
                    (2, true) => Convert<short, T>(data),
                    (2, false) => Convert<ushort, T>(data),
                    (4, true) => Convert<int, T>(data),
                    (4, false) => Convert<uint, T>(data),
                    (_, true) => Convert<long, T>(data),
                    (_, false) => Convert<ulong, T>(data),
                },
            _ => throw Damaged("its storage type is not numeric"),
        };

    private static double Product(IEnumerable<ulong> sizes) => sizes.Aggregate(1.0, (product, size) => product * size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T[] Convert<TStored, T>(NativeDataset data)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        ulong[] dimensions = data.Space.Dimensions is [_, ..] stated ? stated : [1];
        var layout = data.Layout;
        ulong[]? chunk = layout.Class == H5DataLayoutClass.Chunked ? layout.Chunks[..dimensions.Length] : null;
        var numbers = new T[CheckedCount(data, dimensions, chunk)];
        if (numbers is [])
            return numbers;

        long before = file.BytesRead;
        foreach (var slab in Slab.Of(dimensions, chunk))
        {
            var stored = data.Read<TStored[]>(new H5DatasetAccess(ChunkCache: new SlabCache()), slab.Selection);
            for (int i = 0; i < stored.Length; i++)
                numbers[slab.Start + i] = T.CreateSaturating(stored[i]);
        }

        return layout.Class == H5DataLayoutClass.Contiguous && file.BytesRead == before
            ? throw Damaged("its numbers are not in this file")
            : numbers;
    }

    private int CheckedCount(NativeDataset data, ulong[] dimensions, ulong[]? chunk)
    {
        if (data.Layout.Class == H5DataLayoutClass.VirtualStorage)
            throw Unfollowed("an HDF5 virtual dataset");
        if (References.HasExternalStorage(data))
            throw Unfollowed("a reference to HDF5 external storage");

        // Only chunks can be compressed.
        double count = Product(dimensions), largest = Math.Max(count, Product(chunk ?? []));
        if (largest * data.Type.Size > (double)file.Length * (chunk is null ? 1 : Limits.Inflation))
            throw Error("the file is cut short or damaged (it has no room for the entries that it states)");
        return count <= Limits.Entries
            ? (int)count
            : throw Error($"it has more than the limit of {Limits.Entries} entries");
    }

    // Each column crosses many chunks, which the default cache of 1 MB would inflate again for every column.
    private sealed class SlabCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            chunks.TryGetValue(chunkIndex, out var chunk) ? chunk : chunks[chunkIndex] = chunkReader();
    }
}
