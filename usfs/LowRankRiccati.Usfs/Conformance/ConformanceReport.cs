namespace LowRankRiccati.Usfs;

/// <summary>What <see cref="Conformance.Check"/> found. Its text names each faulty operation.</summary>
public sealed class ConformanceReport
{
    internal ConformanceReport(IReadOnlyList<ConformanceCheck> checks) => Checks = checks;

    /// <summary>All that was tried. Checks that rest on a faulty operation are left out.</summary>
    public IReadOnlyList<ConformanceCheck> Checks { get; }

    /// <summary>Whether no operation is faulty.</summary>
    public bool Passed => Checks.All(check => check.Fault is null);

    /// <inheritdoc/>
    public override string ToString() => Passed
        ? $"All {Checks.Count} checks passed; the largest error is {Text.Of(Checks.Max(check => check.Error))}."
        : string.Join(
            Environment.NewLine,
            Checks.Where(check => check.Fault is not null).Select(check => $"{check.Operation}: {check.Fault}."));
}
