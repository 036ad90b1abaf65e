using System.Runtime.InteropServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>
/// Arrays that ask for huge pages on Linux. Touching fresh memory in small pages can cost more than the arithmetic that
/// fills it, above all in virtual machines. A refusal is harmless.
/// </summary>
internal static unsafe class LargeArray
{
    public const int HugePage = 2 << 20;

    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<nint, nuint, int, int> Madvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nuint, int, int>)address
            : null;

    public static bool HasHugePages => Madvise != null;

    public static T[] Zeros<T>(int length)
        where T : unmanaged => Advised(new T[length]);

    public static T[] Uninitialized<T>(int length)
        where T : unmanaged => Advised(GC.AllocateUninitializedArray<T>(length));

    /// <summary>Asks for the huge pages that lie wholly within this memory.</summary>
    public static void Advise(nint start, long bytes)
    {
        nint first = (start + HugePage - 1) & -HugePage, end = (nint)(start + bytes) & -HugePage;
        if (end > first && HasHugePages)
            _ = Madvise(first, (nuint)(end - first), AdviseHugePages);
    }

    private static T[] Advised<T>(T[] array)
        where T : unmanaged
    {
        long bytes = (long)array.Length * sizeof(T);
        if (bytes >= HugePage)
        {
            fixed (T* start = array)
                Advise((nint)start, bytes);
        }

        return array;
    }
}
