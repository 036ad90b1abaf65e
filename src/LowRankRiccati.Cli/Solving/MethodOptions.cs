using System.CommandLine;
using System.Numerics;
using System.Text.RegularExpressions;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Dense;
using LowRankRiccati.Shifts;

namespace LowRankRiccati.Cli.Solving;

/// <summary>The options that every iteration has: its limits and its shifts.</summary>
internal sealed partial class MethodOptions
{
    private static readonly OrderedDictionary<string, ShiftStrategy> Strategies = new(StringComparer.OrdinalIgnoreCase)
    {
        ["auto"] = new AutoShifts(),
        ["penzl"] = new PenzlShifts(),
        ["wachspress"] = new WachspressShifts(),
        ["leja"] = new LejaShifts(),
        ["projection"] = new ProjectionShifts(),
        ["hamiltonian"] = new HamiltonianShifts(),
    };

    private static readonly string ShiftChoices =
        $"{string.Join(", ", Strategies.Keys)}, or numbers with negative real part such as -1,-20+5i";

    private readonly Option<double?> tolerance;
    private readonly Option<int?> maxSteps;
    private readonly Option<ShiftStrategy> shifts =
        OptionOf.Parsed("--shifts", "SHIFTS", ShiftChoices, ShiftChoices, ParseShifts);

    public MethodOptions(
        Command command,
        string defaultTolerance = "1e-10",
        string defaultSteps = "500, or 50 for Newton and 12 for sda")
    {
        tolerance = OptionOf.NonNegative("--tol", $"The relative residual to reach, by default {defaultTolerance}");
        maxSteps = OptionOf.Count("--max-steps", $"The most steps, by default {defaultSteps}");
        command.Add(tolerance);
        command.Add(maxSteps);
        command.Add(shifts);
    }

    // A real part, and perhaps an imaginary one, whose sign is the first that belongs to no exponent.
    [GeneratedRegex("^(.+?)(?:(?<![eE])([+-].+)[ij])?$")]
    private static partial Regex ComplexNumber { get; }

    public ShiftStrategy Shifts(Invocation call) => call.Get(shifts) ?? Strategies["auto"];

    public bool NamesShifts(Invocation call) => call.Get(shifts) is not null;

    public T WithLimits<T>(Invocation call, T method)
        where T : IterativeMethod => method with
        {
            Tolerance = call.Get(tolerance) ?? method.Tolerance,
            MaxSteps = call.Get(maxSteps) ?? method.MaxSteps,
        };

    public DenseSda WithLimits(Invocation call, DenseSda method) =>
        method with { MaxSteps = call.Get(maxSteps) ?? method.MaxSteps };

    private static ShiftStrategy? ParseShifts(string text)
    {
        if (Strategies.TryGetValue(text, out var strategy))
            return strategy;
        Complex[] given = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(ParseComplex)];
        return given.All(shift => shift.Real < 0 && Complex.IsFinite(shift)) ? new GivenShifts(given) : null;
    }

    private static Complex ParseComplex(string text)
    {
        var parts = ComplexNumber.Match(text).Groups;
        double? imaginary = parts[2].Success ? OptionOf.Number(parts[2].Value) : 0;
        return new(OptionOf.Number(parts[1].Value) ?? double.NaN, imaginary ?? double.NaN);
    }
}
