using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LowRankRiccati.IO.Mat;

/// <summary>A data element's type, its size in bytes, and the position at which it ends.</summary>
internal readonly record struct Tag(ElementType Type, long Size, long End);

/// <summary>Reads the tagged data elements of one variable, from the file or from an inflating stream.</summary>
internal sealed class ElementReader(string path, Stream stream, bool swapBytes)
{
    private const int ChunkLength = 1 << 16;

    private long position;

    /// <summary>The variable that errors name, once it is known.</summary>
    public string? Variable { get; set; }

    public MatrixFileException Error(string cause) =>
        new(path, cause, Variable is null ? null : $"variable {Variable}");

    public MatrixFileException Damaged(string what) => Error($"the file is damaged ({what})");

    /// <summary>Reads the next tag, and refuses an element that would reach past <paramref name="limit"/>.</summary>
    public Tag ReadTag(long limit)
    {
        SkipTo((position + 7) & ~7);

        // An element of up to four bytes packs its size into the upper half of its type.
        uint first = ReadWord();
        var (type, size) = first >> 16 == 0 ? (first, ReadWord()) : (first & 0xFFFF, first >> 16);
        return Claim((ElementType)type, size, limit);
    }

    /// <summary>Takes the next bytes for an element, unless they would reach past <paramref name="limit"/>.</summary>
    public Tag Claim(ElementType type, long size, long limit) => size <= limit - position
        ? new(type, size, position + size)
        : throw Error($"the file is cut short or damaged (it has no room for an element of {size} bytes)");

    /// <summary>Reads the element's numbers, whatever type they are stored as.</summary>
    public T[] ReadNumbers<T>(Tag tag)
        where T : unmanaged, INumberBase<T> => tag.Type switch
        {
            ElementType.Int8 => Convert<sbyte, T>(tag.Size),
            ElementType.UInt8 => Convert<byte, T>(tag.Size),
            ElementType.Int16 => Convert<short, T>(tag.Size),
            ElementType.UInt16 => Convert<ushort, T>(tag.Size),
            ElementType.Int32 => Convert<int, T>(tag.Size),
            ElementType.UInt32 => Convert<uint, T>(tag.Size),
            ElementType.Int64 => Convert<long, T>(tag.Size),
            ElementType.UInt64 => Convert<ulong, T>(tag.Size),
            ElementType.Single => Convert<float, T>(tag.Size),
            ElementType.Double => Convert<double, T>(tag.Size),
            _ => throw Damaged($"{(int)tag.Type} is not a numeric storage type"),
        };

    public int[] ReadIntegers(long limit) => ReadNumbers<int>(ReadTag(limit));

    public byte[] ReadBytes(long limit) => Convert<byte, byte>(ReadTag(limit).Size);

    public void SkipTo(long target)
    {
        Span<byte> discarded = stackalloc byte[(int)Math.Clamp(target - position, 0, 4096)];
        while (position < target)
            Fill(discarded[..(int)Math.Min(discarded.Length, target - position)]);
    }

    private uint ReadWord()
    {
        Span<uint> word = stackalloc uint[1];
        Fill(word);
        return word[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T[] Convert<TStored, T>(long bytes)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        long count = bytes / Unsafe.SizeOf<TStored>();
        if (count > Limits.Entries)
            throw Error($"it has more than the limit of {Limits.Entries} entries");

        T[] numbers = GC.AllocateUninitializedArray<T>((int)count);
        var chunk = new TStored[Math.Min(count, ChunkLength)];
        for (int done = 0; done < count; done += ChunkLength)
        {
            var stored = chunk.AsSpan(0, (int)Math.Min(ChunkLength, count - done));
            Fill(stored);
            for (int i = 0; i < stored.Length; i++)
                numbers[done + i] = T.CreateSaturating(stored[i]);
        }

        return numbers;
    }

    private void Fill<T>(Span<T> numbers)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(numbers);
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw Error("the file is cut short");
        position += bytes.Length;
        for (int size = Unsafe.SizeOf<T>(), i = 0; swapBytes && size > 1 && i < bytes.Length; i += size)
            bytes.Slice(i, size).Reverse();
    }
}
