namespace LowRankRiccati.LinearAlgebra;

/// <summary>
/// Lets a token interrupt products and factorisations, one of which can take minutes. Like the thread count it
/// belongs to the calling thread, so that the formulas need not carry it.
/// </summary>
internal static class Cancellation
{
    [ThreadStatic]
    private static CancellationToken current;

    /// <summary>For work that moves to other threads.</summary>
    public static CancellationToken Token => current;

    public static Scope Use(CancellationToken token)
    {
        var scope = new Scope(current);
        current = token;
        return scope;
    }

    public static void ThrowIfRequested() => current.ThrowIfCancellationRequested();

    internal readonly struct Scope(CancellationToken previous) : IDisposable
    {
        public void Dispose() => current = previous;
    }
}
