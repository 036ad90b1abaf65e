namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Until it is disposed, matrices on this thread that have the same pattern share one analysis. That reaches the
/// pencils that a caller's callback makes for each time, and the parts of a descriptor system.
/// </summary>
internal sealed class SharedAnalyses : IDisposable
{
    private const int Capacity = 8;

    [ThreadStatic]
    private static SharedAnalyses? current;

    private readonly SharedAnalyses? outer = current;
    private readonly List<SparseAnalysis> recent = [];

    public SharedAnalyses() => current = this;

    /// <summary>The analysis of a pattern: a shared one if there is any, and otherwise a new one.</summary>
    public static SparseAnalysis For(CompressedColumns pattern, bool symmetric)
    {
        var recent = current?.recent ?? [];
        var analysis = recent.Find(known => known.IsSymmetric == symmetric && known.Pattern.HasPatternOf(pattern))
            ?? new SparseAnalysis(pattern, symmetric);
        if (!recent.Remove(analysis) && recent.Count == Capacity)
            recent.RemoveAt(0);
        recent.Add(analysis);
        return analysis;
    }

    public void Dispose() => current = outer;
}
