using System.Globalization;
using static System.FormattableString;

namespace LowRankRiccati.Plots.Drawing;

/// <summary>The range and ticks of an axis, in positions: values, or on a logarithmic axis their exponents.</summary>
internal sealed class Ruler
{
    private const double Margin = 0.04;

    private readonly Scale scale;

    /// <summary>Makes room for the values, with at most about <paramref name="labels"/> labelled ticks.</summary>
    public Ruler(Scale scale, IEnumerable<double> values, int labels)
    {
        this.scale = scale;
        double[] all = [.. values], positions = [.. all.Select(Position).Where(double.IsFinite).DefaultIfEmpty(0)];
        double low = positions.Min(), high = positions.Max();
        if (scale is Scale.Logarithmic)
        {
            // Zeros lie on the lower edge, so they need a gap to the smallest other value.
            low -= Array.Exists(all, IsOffScale) ? Math.Max(1, (high - low) / 8) : 0;
            if (high - low < 3)
                (low, high) = (Math.Floor(low), Math.Max(Math.Ceiling(high), Math.Floor(low) + 1));
        }
        else if (high - low <= 1e-9 * Math.Abs(high))
        {
            double room = scale is Scale.Count || high == 0 ? 1 : Math.Abs(high) / 10;
            (low, high) = (scale is Scale.Count ? low : low - room, high + room);
        }

        (Low, High) = (low - (Margin * (high - low)), high + (Margin * (high - low)));
        double step = Step((high - low) / labels);
        Ticks = scale is Scale.Logarithmic
            ? [.. Multiples(step).Select(exponent => new Mark(exponent, "10", Signed(Invariant($"{exponent}"))))]
            : [.. Multiples(step).Select(value => Linear(value, step))];
        SmallTicks = scale is not Scale.Logarithmic ? []
            : step > 1 ? [.. step <= 5 ? Multiples(1) : []]
            : [.. Multiples(1).Prepend(Math.Floor(Low))
                .SelectMany(exponent => Enumerable.Range(2, 8).Select(digit => exponent + Math.Log10(digit)))
                .Where(position => position > Low && position < High)];
    }

    public double Low { get; }

    public double High { get; }

    public IReadOnlyList<Mark> Ticks { get; }

    public IReadOnlyList<double> SmallTicks { get; }

    /// <summary>NaN for a value that has no place on the axis.</summary>
    public double Position(double value) =>
        (scale is Scale.Logarithmic ? Math.Log10(value) : value) is var position && double.IsFinite(position)
            ? position
            : double.NaN;

    public float Pixel(double position, float atLow, float atHigh) =>
        float.Lerp(atLow, atHigh, (float)((position - Low) / (High - Low)));

    public bool IsOffScale(double value) => scale is Scale.Logarithmic && value == 0;

    private static string Signed(string number) => number.Replace('-', '−');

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

    // All labels of an axis have the same decimals and, where one is needed, the same power of ten.
    private Mark Linear(double value, double step)
    {
        int exponent = (int)Math.Floor(Math.Log10(Math.Max(-Low, High)));
        exponent = exponent is >= -2 and <= 5 ? 0 : exponent;
        int decimals = Math.Max(0, exponent - (int)Math.Floor(Math.Log10(step) + 1e-9));
        string digits = Signed((value / Math.Pow(10, exponent)).ToString($"f{decimals}", CultureInfo.InvariantCulture));
        return value == 0 ? new(0, "0")
            : exponent == 0 ? new(value, digits)
            : new(value, $"{digits}×10", Signed(Invariant($"{exponent}")));
    }

    /// <summary>A labelled tick.</summary>
    public sealed record Mark(double Position, string Text, string Exponent = "");
}
