using System.Globalization;
using LowRankRiccati.Plots;
using static System.FormattableString;

namespace LowRankRiccati.Examples;

/// <summary>A table of published and computed values, printed as it grows. Each check adds a row.</summary>
internal sealed class Report(TextWriter output)
{
    private bool inTable;

    public int Checks { get; private set; }

    public int Misses { get; private set; }

    /// <summary>The panels of the case's picture.</summary>
    public List<Panel> Picture { get; } = [];

    public void Draw(params IEnumerable<Panel> panels) => Picture.AddRange(panels);

    /// <summary>A line of text: what is solved, or what the source leaves open.</summary>
    public void Note(string text)
    {
        output.WriteLine(inTable ? Environment.NewLine + text : text);
        inTable = false;
    }

    /// <summary>A row that is only shown. A published value of null leaves its column empty.</summary>
    public void Show(string label, string? published, FormattableString computed) =>
        Row(label, published, Invariant(computed), "");

    /// <summary>Requires agreement to a relative tolerance, and prints the digits that this takes.</summary>
    public void Close(string label, double published, double computed, double tolerance) => Check(
        label,
        Invariant($"{published:g12}"),
        $"{computed.ToString($"g{2 - (int)Math.Floor(Math.Log10(tolerance))}", CultureInfo.InvariantCulture)}",
        Math.Abs(computed - published) <= tolerance * Math.Abs(published),
        $"within {tolerance:0.#e0}");

    public void AtMost(string label, string? published, double computed, double limit) =>
        Check(label, published, $"{computed:g3}", computed <= limit, $"at most {limit:g3}");

    public void AtLeast(string label, string? published, double computed, double limit) =>
        Check(label, published, $"{computed:g3}", computed >= limit, $"at least {limit:g3}");

    public void Holds(string label, string? published, bool holds) =>
        Check(label, published, $"{(holds ? "yes" : "no")}", holds, $"yes");

    /// <summary>Any other requirement.</summary>
    public void Check(string label, string? published, FormattableString computed, bool met, FormattableString wanted)
    {
        Checks++;
        Misses += met ? 0 : 1;
        Row(label, published, Invariant(computed), $"{(met ? "ok  " : "MISS")} {Invariant(wanted)}");
    }

    private void Row(string label, string? published, string computed, string verdict)
    {
        if (!inTable)
        {
            inTable = true;
            output.WriteLine();
            Row("", "published or reference", "computed", "check");
        }

        output.WriteLine($"{label,-42} {published,-28} {computed,-28} {verdict}".TrimEnd());
    }
}
