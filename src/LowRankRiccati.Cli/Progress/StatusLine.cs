using Spectre.Console;

namespace LowRankRiccati.Cli.Progress;

/// <summary>
/// One line of a terminal, rewritten after a carriage return. Unlike Spectre's own live displays it never hides the
/// cursor, so there is nothing to restore, however the process ends.
/// </summary>
internal sealed class StatusLine(IAnsiConsole console, Goal goal)
{
    private const int LongestBar = 30, ShortestBar = 6;

    // Room for the echo of Ctrl-C, which must not wrap the line.
    private const int Reserve = 3;

    private static readonly Style Accent = new(Color.Teal), Quiet = new(decoration: Decoration.Dim);

    private int frame, length;

    public static IAnsiConsole ConsoleOn(TextWriter terminal) => AnsiConsole.Create(
        new() { Out = new AnsiConsoleOutput(terminal), Enrichment = new() { UseDefaultEnrichers = false } });

    /// <summary>Shows the state, which is null before the first step.</summary>
    public void Show(SolverProgress? state, TimeSpan elapsed)
    {
        bool isUnicode = console.Profile.Capabilities.Unicode;
        string spinner = isUnicode ? "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏" : @"|/-\";
        List<(string Text, Style Style)> parts =
        [
            ($"{spinner[frame++ % spinner.Length]} ", Accent),
            (state is null ? "working" : goal.Describe(state.Value), Style.Plain),
            ($"   {elapsed.TotalSeconds,4:f1} s", Quiet),
        ];
        int room = console.Profile.Width - Reserve;
        if (state is not null && goal.Share(state.Value) is { } share)
        {
            string figure = $" {(int)(100 * share),3}%{(goal.Steps is null ? $" to {goal.Tolerance:0.#e+00}" : "")}";
            int bar = Math.Min(LongestBar, room - parts.Sum(part => part.Text.Length) - figure.Length - 3);
            int done = (int)(share * bar);
            if (bar >= ShortestBar)
            {
                (string, Style) full = ("   " + new string(isUnicode ? '━' : '#', done), Accent);
                parts.InsertRange(2, [full, (new(isUnicode ? '─' : '.', bar - done), Quiet), (figure, Style.Plain)]);
            }
        }

        Write(parts, room);
    }

    public void Erase()
    {
        int blanks = Math.Min(length + Reserve, console.Profile.Width);
        console.Profile.Out.Writer.Write($"\r{new string(' ', blanks)}\r");
    }

    private void Write(List<(string Text, Style Style)> parts, int room)
    {
        parts.Add((new(' ', Math.Max(0, length - parts.Sum(part => part.Text.Length))), Style.Plain));
        var line = new Paragraph();
        length = 0;
        foreach (var (text, style) in parts)
        {
            string fitting = text[..Math.Clamp(room - length, 0, text.Length)];
            line.Append(fitting, style);
            length += fitting.Length;
        }

        console.Profile.Out.Writer.Write('\r');
        console.Write(line);
    }
}
