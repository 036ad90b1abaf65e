namespace LowRankRiccati.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, reports at once and on the calling thread.</summary>
internal sealed class Observer(Action<SolverProgress> report) : IProgress<SolverProgress>
{
    public void Report(SolverProgress value) => report(value);
}
