namespace LowRankRiccati.Usfs;

/// <summary>One operation of a pencil, tried against the others.</summary>
/// <param name="Operation">The member and its arguments, such as "Factorize(1, -2+3i).Solve, transposed".</param>
/// <param name="Error">The relative error; NaN if the operation threw an exception or returned NaN.</param>
/// <param name="Fault">What is wrong with it, or null if nothing is.</param>
public readonly record struct ConformanceCheck(string Operation, double Error, string? Fault);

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
