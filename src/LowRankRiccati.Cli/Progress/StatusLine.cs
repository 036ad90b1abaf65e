using Spectre.Console;

namespace LowRankRiccati.Cli.Progress;

/// <summary>
/// One line of a terminal, rewritten after a carriage return. Spectre.Console's live displays would take several times
/// as long to load, and would hide the cursor. This leaves nothing to restore, however the process ends.
/// </summary>
internal sealed class StatusLine(TextWriter terminal, AnsiCapabilities capabilities, Goal goal)
{
    private const int LongestBar = 30, ShortestBar = 6;

    // Room for the echo of Ctrl-C, which must not wrap the line.
    private const int Reserve = 3;

    private static readonly Style Accent = new(Color.Teal), Quiet = new(decoration: Decoration.Dim);

    private readonly (string Spinner, char Done, char Left) symbols =
        terminal.Encoding.WebName is "utf-8" ? ("⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏", '━', '─') : (@"|/-\", '#', '.');

    private int frame, length;

    /// <summary>Shows the state, which is null before the first step, on a terminal of this width.</summary>
    public void Show(SolverProgress? state, TimeSpan elapsed, int width)
    {
        List<(string Text, Style Style)> parts =
        [
            ($"{symbols.Spinner[frame++ % symbols.Spinner.Length]} ", Accent),
            (state is null ? "working" : goal.Describe(state.Value), Style.Plain),
            ($"   {elapsed.TotalSeconds,4:f1} s", Quiet),
        ];
        int room = width - Reserve;
        if (state is not null && goal.Share(state.Value) is { } share)
        {
            string figure = $" {(int)(100 * share),3}%{(goal.Steps is null ? $" to {goal.Tolerance:0.#e+00}" : "")}";
            int bar = Math.Min(LongestBar, room - parts.Sum(part => part.Text.Length) - figure.Length - 3);
            if (bar >= ShortestBar)
            {
                string done = new(symbols.Done, (int)(share * bar)), left = new(symbols.Left, bar - done.Length);
                parts.InsertRange(2, [($"   {done}", Accent), (left, Quiet), (figure, Style.Plain)]);
            }
        }

        Write(parts, room);
    }

    public void Erase(int width) => terminal.Write($"\r{new string(' ', Math.Min(length + Reserve, width))}\r");

    // In one piece, so that it does not flicker.
    private void Write(List<(string Text, Style Style)> parts, int room)
    {
        parts.Add((new(' ', Math.Max(0, length - parts.Sum(part => part.Text.Length))), Style.Plain));
        using var line = new StringWriter();
        var styled = new AnsiWriter(line, capabilities);
        length = 0;
        foreach (var (text, style) in parts)
        {
            string fitting = text[..Math.Clamp(room - length, 0, text.Length)];
            styled.Write(fitting, style);
            length += fitting.Length;
        }

        terminal.Write($"\r{line}");
    }
}
