using System.Globalization;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>The range and ticks of an axis, in positions: values, or on a logarithmic axis their exponents.</summary>
internal sealed class Ruler
{
    private const double Margin = 0.04;

    private readonly Scale scale;
    private readonly double zero = double.NaN;

    /// <summary>Makes room for the values, with at most about <paramref name="labels"/> labelled ticks.</summary>
    public Ruler(Scale scale, IReadOnlyList<double> values, int labels)
    {
        this.scale = scale;
        double[] positions = [.. values.Select(Position).Where(double.IsFinite)];
        var (low, high) = positions is [] ? (0, 1) : Widened(positions.Min(), positions.Max());
        double step = Step((high - low) / labels), margin = Margin * (high - low);
        (Low, High) = (low - margin, high + margin);
        if (positions is [])
            (Ticks, SmallTicks) = ([], []);
        else if (scale is Scale.Logarithmic)
            (Ticks, SmallTicks) = ([.. Multiples(step).Select(Power)], [.. BetweenPowers(step)]);
        else
            (Ticks, SmallTicks) = ([.. Multiples(step).Select(value => Linear(value, step))], []);

        if (scale is Scale.Logarithmic && values.Contains(0))
        {
            zero = Low - (3 * margin);
            (Low, Ticks) = (zero - margin, [new(zero, "0"), .. Ticks]);
        }
    }

    public double Low { get; }

    public double High { get; }

    public IReadOnlyList<Mark> Ticks { get; }

    public IReadOnlyList<double> SmallTicks { get; }

    /// <summary>NaN for a value that has no place on the axis.</summary>
    public double Position(double value) =>
        !double.IsFinite(value) ? double.NaN
        : scale is not Scale.Logarithmic ? value
        : value == 0 ? zero
        : Math.Log10(value);

    public float Pixel(double position, float atLow, float atHigh) =>
        float.Lerp(atLow, atHigh, (float)((position - Low) / (High - Low)));

    private static Mark Power(double exponent) => new(exponent, "10", Signed($"{(int)exponent}"));

    private static string Signed(FormattableString number) => FormattableString.Invariant(number).Replace('-', '−');

    // Wide enough for two ticks.
    private (double Low, double High) Widened(double low, double high) => scale switch
    {
        Scale.Logarithmic when high - low < 3 => (Math.Floor(low), Math.Max(Math.Ceiling(high), Math.Floor(low) + 1)),
        Scale.Count when high == low => (low, low + 1),
        Scale.Linear when high - low <= (1e-9 * Math.Abs(high)) + 1e-300 =>
            Math.Abs(high) < 1e-290 ? (-1, 1) : (low - Math.Abs(low / 10), high + Math.Abs(high / 10)),
        _ => (low, high),
    };

    // The least of 1, 2, 5, 10, 20 and so on that is large enough.
    private double Step(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        return scale is Scale.Linear ? step : Math.Max(1, step);
    }

    private IEnumerable<double> Multiples(double step)
    {
        double first = Math.Ceiling(Low / step);
        return Enumerable.Range(0, (int)(Math.Floor(High / step) - first) + 1).Select(i => (first + i) * step);
    }

    private IEnumerable<double> BetweenPowers(double step) => step switch
    {
        1 => Multiples(1).Prepend(Math.Floor(Low))
            .SelectMany(exponent => Enumerable.Range(2, 8).Select(digit => exponent + Math.Log10(digit)))
            .Where(position => position > Low && position < High),
        <= 5 => Multiples(1),
        _ => [],
    };

    // All labels of an axis have the same decimals and, where one is needed, the same power of ten.
    private Mark Linear(double value, double step)
    {
        int exponent = (int)Math.Floor(Math.Log10(Math.Max(-Low, High)));
        exponent = exponent is >= -2 and <= 5 ? 0 : exponent;
        int decimals = Math.Max(0, exponent - (int)Math.Floor(Math.Log10(step) + 1e-9));
        double mantissa = value / Math.Pow(10, exponent);
        string digits = Signed($"{mantissa.ToString($"f{decimals}", CultureInfo.InvariantCulture)}");
        return value == 0 ? new(0, "0")
            : exponent == 0 ? new(value, digits)
            : new(value, $"{digits}×10", Signed($"{exponent}"));
    }

    /// <summary>A labelled tick.</summary>
    public sealed record Mark(double Position, string Text, string Exponent = "");
}
