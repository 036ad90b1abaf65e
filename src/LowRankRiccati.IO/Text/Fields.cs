using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace LowRankRiccati.IO.Text;

/// <summary>Takes the blank-separated fields of one line in turn. No culture is consulted.</summary>
internal ref struct Fields(ReadOnlySpan<byte> line, LineReader lines)
{
    private const int LongestQuote = 40;

    private ReadOnlySpan<byte> rest = line;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> SkipBlanks(ReadOnlySpan<byte> text)
    {
        int i = 0;
        while (i < text.Length && IsBlank(text[i]))
            i++;
        return text[i..];
    }

    /// <summary>The next field, or an empty string at the end of the line.</summary>
    public string Word()
    {
        int length = 0;
        while (!EndsAt(length))
            length++;
        string word = Encoding.UTF8.GetString(rest[..length]);
        Advance(length);
        return word;
    }

    /// <summary>A whole number from <paramref name="least"/> to <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Integer(string what, int least, int most)
    {
        long value = 0;
        int length = 0;
        for (; length < rest.Length && char.IsAsciiDigit((char)rest[length]) && value <= most; length++)
            value = (10 * value) + rest[length] - '0';
        if (length == 0 || !EndsAt(length) || value < least || value > most)
            return UnusualInteger(what, least, most);
        Advance(length);
        return (int)value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Real()
    {
        bool parsed = Decimals.TryParse(rest, out double value, out int length)
            || Utf8Parser.TryParse(rest, out value, out length);
        if (!parsed || !EndsAt(length))
            return UnusualReal("value");
        Advance(length);
        return value;
    }

    /// <summary>Refuses whatever is left on the line, except a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(string expected)
    {
        if (rest is not ([] or [(byte)'%', ..]))
            throw Surplus(expected);
    }

    public static string Quote(string word) =>
        word.Length > LongestQuote ? $"'{word[..LongestQuote]}...'" : $"'{word}'";

    private static bool IsBlank(byte character) => character is (byte)' ' or (byte)'\t';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool EndsAt(int length) => length == rest.Length || IsBlank(rest[length]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int length) => rest = SkipBlanks(rest[length..]);

    private MatrixFileException Surplus(string expected) =>
        lines.Error($"expected {expected} on the line, but {Quote(Word())} follows");

    // Programs that print a whole table in one format write indices as 1.0000000e+00.
    private int UnusualInteger(string what, int least, int most)
    {
        var before = this;
        double value = UnusualReal(what);
        return double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw lines.Error($"the {what} {Quote(before.Word())} is not a whole number from {least} to {most}");
    }

    private double UnusualReal(string what)
    {
        string word = Word();
        if (word is "")
            throw lines.Error($"the {what} is missing");
        if (word.Contains(','))
            throw lines.Error($"{Quote(word)} has a comma; use a decimal point, and blanks between the fields");

        // Fortran writes exponents with D or Q, and drops the letter from those of three digits.
        string text = word.ToUpperInvariant().Replace('D', 'E').Replace('Q', 'E').Replace('\u2212', '-');
        if (text is [.., >= '0' and <= '9', '+' or '-', _, _, _] && text.Contains('.'))
            text = text.Insert(text.Length - 4, "E");
        text = text.EndsWith("INF", StringComparison.Ordinal) ? text + "INITY" : text;
        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);

        // TryParse overlooks trailing zero bytes, which is how a file looks after an interrupted write.
        return parsed && !word.Contains('\0') ? value : throw lines.Error($"the {what} {Quote(word)} is not a number");
    }
}
