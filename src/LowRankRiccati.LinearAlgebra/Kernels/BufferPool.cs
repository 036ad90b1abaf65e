namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>Workspaces for reuse: never more of them than have been in use at the same time.</summary>
internal sealed class BufferPool
{
    private readonly List<NativeBuffer> idle = [];

    /// <summary>At least this many uninitialised bytes, which return to the pool when the loan ends.</summary>
    public Loan Borrow(long bytes)
    {
        NativeBuffer? buffer = null;
        lock (idle)
        {
            // The smallest that fits, or else the largest, which is then replaced.
            foreach (var other in idle)
            {
                long best = buffer?.Bytes ?? -1;
                if (best < bytes ? other.Bytes > best : other.Bytes >= bytes && other.Bytes < best)
                    buffer = other;
            }

            idle.Remove(buffer!);
        }

        if (buffer?.Bytes >= bytes)
            return new Loan(this, buffer);
        buffer?.Dispose();
        return new Loan(this, new NativeBuffer(bytes));
    }

    internal readonly struct Loan(BufferPool pool, NativeBuffer buffer) : IDisposable
    {
        public unsafe void* Start => (void*)buffer.DangerousGetHandle();

        public void Dispose()
        {
            lock (pool.idle)
                pool.idle.Add(buffer);
        }
    }
}
