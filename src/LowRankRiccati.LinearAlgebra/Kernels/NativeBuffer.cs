using System.Runtime.InteropServices;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>Aligned, uninitialised memory outside the managed heap, which disposing returns at once.</summary>
internal sealed unsafe class NativeBuffer : SafeHandle
{
    private const int CacheLine = 64;

    public NativeBuffer(long bytes)
        : base(0, ownsHandle: true)
    {
        bool isLarge = bytes >= LargeArray.HugePage / 4 && LargeArray.HasHugePages;
        int alignment = isLarge ? LargeArray.HugePage : CacheLine;
        Bytes = (bytes + alignment) & -alignment;
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)Bytes, (nuint)alignment));
        GC.AddMemoryPressure(Bytes);
        LargeArray.Advise(handle, Bytes);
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

    internal readonly struct Lease(NativeBuffer buffer) : IDisposable
    {
        public void* Start => (void*)buffer.handle;

        public void Dispose() => buffer.DangerousRelease();
    }
}
