using System.Runtime.InteropServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>
/// Asks Linux to back large allocations with huge pages, because touching fresh memory in small pages can cost more
/// than the arithmetic that fills it. Elsewhere, or if the system declines, nothing changes.
/// </summary>
internal static unsafe class HugePages
{
    public const int Size = 2 << 20;

    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<nint, nint, int, int> MemoryAdvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nint, int, int>)address
            : null;

    public static bool AreAvailable => MemoryAdvise != null;

    /// <summary>An array whose entries the caller is about to overwrite.</summary>
    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
            Advise((nint)start, (nint)length * sizeof(T));
        return array;
    }

    /// <summary>Applies to the whole huge pages inside this range.</summary>
    public static void Advise(nint start, nint bytes)
    {
        nint first = (start + Size - 1) & -Size, end = (start + bytes) & -Size;
        if (first < end && AreAvailable)
            _ = MemoryAdvise(first, end - first, AdviseHugePages);
    }
}
