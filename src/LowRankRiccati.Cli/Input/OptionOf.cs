using System.CommandLine;
using System.Globalization;

namespace LowRankRiccati.Cli.Input;

/// <summary>Kinds of option. A bad value gets a sentence that says what the option takes.</summary>
internal static class OptionOf
{
    /// <summary>An option whose text <paramref name="parse"/> converts, or refuses with null.</summary>
    public static Option<T> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse) => new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                    result.AddError($"{name} takes {expected}, not '{text}'.");
                return value;
            },
        };

    public static Option<string> Choice(string name, string description, params string[] choices) => Parsed(
        name,
        string.Join('|', choices),
        description,
        $"one of {string.Join(", ", choices)}",
        text => Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public static Option<int?> Count(string name, string description) => Parsed<int?>(
        name,
        "N",
        description,
        "a positive whole number",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 ? count : null);

    public static Option<double?> NonNegative(string name, string description) => Parsed<double?>(
        name, "X", description, "a number that is zero or more", text => Number(text) is >= 0 and var x ? x : null);

    public static Option<long?> Bytes(string name, string description) =>
        Parsed(name, "SIZE", description, "a size such as 500MB or 2GB", ParseBytes);

    public static Option<string> Matrix(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE[:VAR]" };

    /// <summary>A finite number with a decimal point, whatever the locale; null for any other text.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x)
            ? x
            : null;

    private static long? ParseBytes(string text)
    {
        string size = text.ToUpperInvariant();
        bool isBinary = size.EndsWith("IB", StringComparison.Ordinal);
        size = isBinary ? size[..^2] : size.EndsWith('B') ? size[..^1] : size;
        int power = size is [.., var last] ? "KMGT".IndexOf(last) + 1 : 0;
        double? bytes = Number(power > 0 ? size[..^1] : size) * Math.Pow(isBinary ? 1024 : 1000, power);
        return bytes >= 1 ? (long)bytes : null;
    }
}
