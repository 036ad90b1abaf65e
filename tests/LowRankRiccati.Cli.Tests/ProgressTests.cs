using System.Text.RegularExpressions;
using LowRankRiccati.Cli.Progress;
using Spectre.Console;

namespace LowRankRiccati.Cli.Tests;

public sealed class ProgressTests : ToolTest
{
    private static readonly Goal Converge = new(Tolerance: 1e-10);

    [Theory]
    [InlineData(1e-10, null, 1e-5, 0.5)]
    [InlineData(1e-10, null, 40.0, 0.0)]
    [InlineData(1e-10, null, 0.0, 1.0)]
    [InlineData(1e-10, null, double.NaN, null)]
    [InlineData(0.0, null, 1e-5, null)]
    [InlineData(0.0, 12, 1e-5, 0.25)]
    public void The_bar_counts_digits_or_steps(double tolerance, int? steps, double residual, double? share) =>
        Assert.Equal(share ?? -1, new Goal(tolerance, steps).Share(new(3, residual)) ?? -1, 1e-12);

    [Theory]
    [InlineData(67, "| step    7   residual 1.0e-06   ####....  59% to 1e-10    2.5 s")]
    [InlineData(50, "| step    7   residual 1.0e-06    2.5 s")]
    [InlineData(14, "| step    7")]
    public void The_line_fits_the_terminal(int width, string expected)
    {
        using var terminal = new StringWriter();

        Line(terminal).Show(new(7, 1.01e-6), TimeSpan.FromSeconds(2.5), width);

        Assert.Equal($"\r{expected}", Plain(terminal.ToString()));
    }

    [Fact]
    public void The_line_is_rewritten_and_erased_without_touching_the_cursor()
    {
        using var terminal = new StringWriter();
        var line = Line(terminal);

        line.Show(new(7, 1e-6), TimeSpan.Zero, width: 100);
        line.Show(state: null, TimeSpan.Zero, width: 100);
        Assert.Equal("/ working    0.0 s", Screen(terminal));
        line.Erase(width: 100);

        Assert.Equal("", Screen(terminal));
        Assert.Contains("\e[", terminal.ToString());
        Assert.DoesNotMatch(@"[\e\n]", Plain(terminal.ToString()));
    }

    [Fact]
    public void Live_progress_shows_the_latest_step_and_leaves_nothing()
    {
        using var terminal = new WatchedWriter("residual 1.0e-06");
        using (var progress = new LiveProgress(terminal, Converge, delay: TimeSpan.Zero))
        {
            progress.Report(new(7, 1e-6));
            Assert.True(terminal.Seen.Wait(TimeSpan.FromMinutes(2)));
        }

        Assert.Equal("", Screen(terminal));
    }

    [Fact]
    public void Work_that_ends_before_the_delay_shows_nothing()
    {
        using var terminal = new StringWriter();
        using (var progress = new LiveProgress(terminal, Converge, delay: TimeSpan.FromHours(1)))
            progress.Report(new(7, 1e-6));

        Assert.Equal("", terminal.ToString());
    }

    [Fact]
    public void Without_a_terminal_progress_is_plain_lines()
    {
        var run = Lrr("dre --model heat --size 2 --t-end 1 --steps 3 --verbose");

        Assert.Matches(@"^(step    [1-3] of 3   residual \d\.\de[-+]\d\d   \d+\.\d+ s\r?\n){3}$", run.Error);
    }

    [Fact]
    public void A_dense_solve_shows_its_steps() =>
        Assert.StartsWith("step    1   residual ", Lrr("care --model heat --size 2 --method schur --verbose").Error);

    private static StatusLine Line(TextWriter terminal) =>
        new(terminal, new() { Ansi = true, ColorSystem = ColorSystem.Standard }, Converge);

    private static string Plain(string text) => Regex.Replace(text, @"\e\[[\d;]*m", "");

    // What is left on a line after each carriage return has written over it.
    private static string Screen(StringWriter terminal) => Plain(terminal.ToString()).Split('\r')
        .Aggregate((under, over) => over + under[Math.Min(over.Length, under.Length)..]).TrimEnd();

    private sealed class WatchedWriter(string awaited) : StringWriter
    {
        public ManualResetEventSlim Seen { get; } = new();

        public override void Write(string? value)
        {
            base.Write(value);
            if (Plain(ToString()).Contains(awaited))
                Seen.Set();
        }
    }
}
