using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>Factorisations of A + p E by shift, within a memory budget. The one used longest ago goes first.</summary>
internal sealed class FactorizationCache(Pencil pencil, long budget, WorkMeter meter, CancellationToken token)
    : IDisposable
{
    // Bounds the cache for pencils that do not report their memory.
    private const int MaxEntries = 128;

    private readonly List<Entry> entries = [];
    private IFactorization<double>? mass;

    /// <summary>The factorisation of E alone, which only some shift strategies need.</summary>
    public IFactorization<double> Mass => mass ??= Factorize(() => pencil.Factorize(0, 1));

    public WoodburySolver<T> For<T>(T shift)
        where T : unmanaged, INumberBase<T>
    {
        var key = Scalar.ToComplex(shift);
        var entry = entries.Find(entry => entry.Shift == key);
        if (entry is null)
        {
            MakeRoomFor(key);
            var solver = Factorize(() => new WoodburySolver<T>(pencil, T.One, shift));
            entry = new Entry(key, solver, solver.Bytes);
        }

        entries.Remove(entry);
        entries.Add(entry);
        return (WoodburySolver<T>)entry.Solver;
    }

    /// <summary>The shifts at hand that ADI can use.</summary>
    public Complex[] StableShifts()
    {
        var stable = entries.FindAll(entry => entry.Shift.Real < 0);
        var shifts = new Complex[stable.Count];
        for (int i = 0; i < shifts.Length; i++)
            shifts[i] = stable[i].Shift;
        return shifts;
    }

    public void Analyze()
    {
        using (meter.Time(Phase.Ordering))
            pencil.Analyze();
    }

    public void Release(Complex shift)
    {
        if (entries.Find(entry => entry.Shift == shift) is { } entry && entries.Remove(entry))
            entry.Solver.Dispose();
    }

    public void Clear()
    {
        entries.ForEach(entry => entry.Solver.Dispose());
        entries.Clear();
    }

    public void Dispose()
    {
        Clear();
        mass?.Dispose();
    }

    // Room is made first, for as many scalars as the last factorisation has, so that the budget holds throughout.
    private void MakeRoomFor(Complex shift)
    {
        long expected = entries is [.., var last] ? last.Bytes * AdiStep.Count(shift) / AdiStep.Count(last.Shift) : 0;
        while (entries.Count >= MaxEntries || (entries.Count > 0 && entries.Sum(e => e.Bytes) + expected > budget))
            Release(entries[0].Shift);
    }

    private TFactorization Factorize<TFactorization>(Func<TFactorization> factorize)
    {
        Analyze();
        meter.Factorizations++;
        using var cancellation = Cancellation.Use(token);
        using (meter.Time(Phase.Factorization))
            return factorize();
    }

    private sealed record Entry(Complex Shift, IDisposable Solver, long Bytes);
}
