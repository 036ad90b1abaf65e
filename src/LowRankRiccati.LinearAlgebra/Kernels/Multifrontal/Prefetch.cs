using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>Requests memory before it is needed, where the processor allows. Any address is harmless.</summary>
internal static unsafe class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lines(void* address, nint bytes)
    {
        for (nint offset = 0; offset < bytes; offset += 64)
            Line((byte*)address + offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Entry(double[] values, int index) => Line(Unsafe.AsPointer(ref values[index]));
}
