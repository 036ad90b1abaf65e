using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LowRankRiccati.Cli.Output;

/// <summary>What a command has to say, both as labelled lines for people and as one JSON object for programs.</summary>
internal sealed class Report
{
    private readonly List<(string Label, string Text)> lines = [];
    private readonly List<string> notices = [];
    private readonly JsonObject json = [];

    /// <summary>Adds a line to the summary.</summary>
    public void Line(string label, string text) => lines.Add((label, text));

    /// <summary>Sets a member of the JSON object.</summary>
    public void Set(string key, JsonNode? value) => json[key] = value;

    /// <summary>Adds a fact to both forms. The summary shows the value, unless it is given a text.</summary>
    public void Add(string key, string label, JsonNode? value, string? text = null)
    {
        Set(key, value);
        Line(label, text ?? $"{value}");
    }

    /// <summary>Adds a sentence on something that the user may not expect.</summary>
    public void Notice(string sentence) => notices.Add(sentence);

    /// <summary>The summary's line with this label.</summary>
    public string TextOf(string label) => lines.First(line => line.Label == label).Text;

    public void WriteSummary(TextWriter output)
    {
        int width = lines.Select(line => line.Label.Length).DefaultIfEmpty().Max();
        foreach (var (label, text) in lines)
            output.WriteLine(Printable($"{label.PadRight(width)}  {text}"));
    }

    public void WriteNotices(TextWriter error)
    {
        foreach (string notice in notices)
            error.WriteLine($"Notice: {Printable(notice)}");
    }

    public void WriteJson(TextWriter output)
    {
        Set("notices", new JsonArray([.. notices.Select(notice => (JsonNode)notice)]));
        output.WriteLine(
            json.ToJsonString(new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
    }

    /// <summary>Names come from files, and a terminal would act on control characters in them.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
