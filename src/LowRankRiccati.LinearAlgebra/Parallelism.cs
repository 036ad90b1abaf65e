using System.Runtime.ExceptionServices;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>
/// The one place where work is spread over threads. Callers cut their work by <see cref="Threads"/> alone, never by
/// which thread is free, so the same input and thread count give the same bits.
/// </summary>
internal static class Parallelism
{
    [ThreadStatic]
    private static int limit;

    /// <summary>How many threads the calling code may use: 1 inside a parallel loop.</summary>
    public static int Threads => limit > 0 ? limit : Environment.ProcessorCount;

    /// <summary>Sets <see cref="Threads"/> for this thread until the scope is disposed.</summary>
    public static Scope Use(int threads)
    {
        var scope = new Scope(limit);
        limit = threads;
        return scope;
    }

    /// <summary>Runs the body for 0 .. count - 1, started in that order, and rethrows the first failure.</summary>
    public static void For(int count, Action<int> body)
    {
        int helpers = Math.Min(count, Threads) - 1;
        if (helpers <= 0)
        {
            for (int i = 0; i < count; i++)
                body(i);
            return;
        }

        var loop = new Loop(count, body);
        for (int i = 0; i < helpers; i++)
            ThreadPool.UnsafeQueueUserWorkItem(loop, preferLocal: false);
        loop.Execute();
        loop.Finish();
    }

    /// <summary>Cuts 0 .. length into one range per thread, but none shorter than <paramref name="grain"/>.</summary>
    public static void ForRanges(int length, int grain, Action<Range> body)
    {
        int parts = Parts(length, grain);
        For(parts, part => body(Part(length, parts, part)));
    }

    public static int Parts(long work, long grain) => (int)Math.Clamp(work / Math.Max(grain, 1), 1, Threads);

    public static Range Part(int length, int parts, int part) =>
        (int)((long)length * part / parts)..(int)((long)length * (part + 1) / parts);

    internal readonly struct Scope(int previous) : IDisposable
    {
        public void Dispose() => limit = previous;
    }

    // The caller takes part, so a loop finishes even when the thread pool has no thread to spare.
    private sealed class Loop(int count, Action<int> body) : IThreadPoolWorkItem
    {
        private const int SpinsBeforeSleep = 20_000;

        private int started;
        private int finished;
        private ExceptionDispatchInfo? failure;

        public void Execute()
        {
            using var serial = Use(1);
            for (int i; (i = Interlocked.Increment(ref started) - 1) < count;)
            {
                try
                {
                    if (failure is null)
                        body(i);
                }
                catch (Exception exception)
                {
                    Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                }

                if (Interlocked.Increment(ref finished) == count)
                {
                    lock (this)
                        Monitor.Pulse(this);
                }
            }
        }

        public void Finish()
        {
            // Most waits are shorter than the time it takes to wake a sleeping thread.
            for (int spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref finished) < count; spin++)
                Thread.SpinWait(1);
            lock (this)
            {
                while (Volatile.Read(ref finished) < count)
                    Monitor.Wait(this);
            }

            failure?.Throw();
        }
    }
}
