using System.Runtime.InteropServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>Aligned, uninitialised memory outside the managed heap, which disposing returns at once.</summary>
internal sealed unsafe class NativeBuffer : SafeHandle
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<nint, nuint, int, int> Advise = FindAdvise();

    public NativeBuffer(long bytes)
        : base(0, ownsHandle: true)
    {
        // Touching fresh memory in small pages can cost more than the arithmetic that fills it. A refusal is harmless.
        bool huge = bytes >= HugePage / 4 && Advise != null;
        int alignment = huge ? HugePage : CacheLine;
        Bytes = (bytes + alignment) & -alignment;
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)Bytes, (nuint)alignment));
        GC.AddMemoryPressure(Bytes);
        if (huge)
            _ = Advise(handle, (nuint)Bytes, AdviseHugePages);
    }

    public long Bytes { get; }

    public override bool IsInvalid => handle == 0;

    /// <summary>Keeps the memory until the lease ends, even if another thread disposes of the buffer.</summary>
    /// <exception cref="ObjectDisposedException">The buffer has been disposed of.</exception>
    public Lease Use()
    {
        bool added = false;
        DangerousAddRef(ref added);
        return new Lease(this);
    }

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        GC.RemoveMemoryPressure(Bytes);
        return true;
    }

    private static delegate* unmanaged<nint, nuint, int, int> FindAdvise() =>
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nuint, int, int>)address
            : null;

    internal readonly struct Lease(NativeBuffer buffer) : IDisposable
    {
        public void* Start => (void*)buffer.handle;

        public void Dispose() => buffer.DangerousRelease();
    }
}
