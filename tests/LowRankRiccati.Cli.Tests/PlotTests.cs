using System.Diagnostics;
using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;
using SkiaSharp;

namespace LowRankRiccati.Cli.Tests;

public sealed class PlotTests : ToolTest
{
    private const string Small = "--model heat --size 3";

    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;
    private static readonly SKColor Blue = new(0x00, 0x72, 0xB2), Orange = new(0xD5, 0x5E, 0x00);

    [Theory]
    [InlineData($"lyap {Small}", 0)]
    [InlineData($"lyap {Small} --method sda", 0)]
    [InlineData($"care {Small} --method newton", 0)]
    [InlineData($"care {Small} --max-steps 2", 1)]
    [InlineData($"reduce {Small} --order 1", 0)]
    [InlineData($"reduce {Small} --max-steps 2", 1)]
    [InlineData($"dre {Small} --t-end 1 --steps 1", 0)]
    public void A_solve_is_drawn_whether_or_not_it_converges(string command, int exitCode)
    {
        var run = Lrr($"{command} --plot ~/new/x.PNG --json");

        Assert.Equal((exitCode, PathOf("~/new/x.PNG")), (run.ExitCode, (string)run.Json["plot"]));
        Assert.Equal([PathOf("~/new/x.PNG")], Directory.GetFiles(PathOf("~/new")));
        using var picture = SKBitmap.Decode(PathOf("~/new/x.PNG"));
        Assert.Superset(new HashSet<SKColor> { SKColors.White, Blue, Orange }, picture.Pixels.ToHashSet());
    }

    [Theory]
    [InlineData("care", 0)]
    [InlineData("care --method schur", 1)]
    [InlineData("dare --method sda", 1)]
    [InlineData("reduce", 0)]
    [InlineData("reduce", 1)]
    [InlineData("dre --t-end 1 --steps 2", 0)]
    public void One_state_and_zero_residuals_make_an_SVG_that_needs_no_font(string command, double port)
    {
        var (b, a) = (Build.Dense(1, 1, port), Build.Dense(1, 1, -0.5));
        Save("~/s.mat", ("A", a), ("B", b), ("C", b));

        Succeeds($"{command} ~/s.mat --plot ~/x.svg");

        string svg = File.ReadAllText(PathOf("~/x.svg"));
        Assert.DoesNotMatch("<text|font|NaN|nan|inf", svg.Split("</title>")[1]);
        Assert.True(XElement.Parse(svg).Descendants().Count(element => element.Name.LocalName == "path") > 10);
    }

    [Fact]
    public void A_name_stays_plain_text_in_the_picture_and_on_the_terminal()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such name.");
        const string Name = "[red]<b>&\e[2J.mat";
        Succeeds($"model heat --size 2 --out ~/{Name}");

        var drawn = Lrr($"lyap ~/{Name} --plot ~/x.svg");
        var refused = Lrr($"lyap ~/{Name} --model heat");

        Assert.Contains("Gramian of [red]<b>&?[2J.mat, n = ", XElement.Load(PathOf("~/x.svg")).Value);
        Assert.Contains("[red]<b>&?[2J.mat", drawn.Output);
        Assert.Contains("[red]<b>&?[2J.mat", refused.Error);
    }

    [Theory]
    [InlineData("--plot ~/x.pdf", "must end in .png or .svg")]
    [InlineData("--plot ~/folder.png", "this is a folder")]
    [InlineData("--plot ~/input.svg/x.png", "is a file, where a folder is needed")]
    [InlineData("--plot ~/input.svg -B ~/input.svg", "this file is an input")]
    [InlineData("--plot ~/x.png --out ~/x.png", "would take the place of --out")]
    [InlineData("--plot ~/x.png --out ~/x.png/x.mat", "would take the place of --out")]
    public void An_unfit_path_is_refused_before_the_solve(string options, string message)
    {
        Directory.CreateDirectory(PathOf("~/folder.png"));
        File.Copy(PathOf("data/heat/B.mtx"), PathOf("~/input.svg"));
        string[] before = Snapshot();

        var run = Lrr($"care data/heat --verbose {options}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, Assert.Single(run.Error.Trim().Split('\n')));
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void The_plot_may_lie_in_the_output_folder()
    {
        Succeeds($"lyap {Small} --out ~/result --plot ~/result/x.svg");

        Assert.Equal(["Z.mtx", "x.svg"], Directory.GetFiles(PathOf("~/result")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void The_tool_needs_nothing_that_draws_unless_it_draws_and_keeps_the_result_without_Skia()
    {
        Install("LowRankRiccati*", "MathNet*", "CSparse*", "PureHDF*", "System.CommandLine*");
        File.Delete(PathOf("~/LowRankRiccati.Plots.dll"));
        Assert.Contains("converged", Start($"care {Small} --verbose").Output);

        Install("LowRankRiccati.Plots*", "ScottPlot*", "Skia*", "HarfBuzz*");
        var run = Start($"care {Small} --out ~/x.mat --plot ~/x.png --json");

        Assert.Contains("libSkiaSharp cannot be loaded", (string)Assert.Single(run.Json["notices"].AsArray()));
        Assert.True((bool)run.Json["converged"]);
        Assert.Equal(["Z", "K"], Load("~/x.mat").MatrixNames);
        Assert.Empty(Directory.GetFiles(Folder, "*png*"));
    }

    private void Install(params string[] patterns)
    {
        var files = patterns.SelectMany(pattern => Directory.GetFiles(AppContext.BaseDirectory, pattern));
        foreach (string file in files.Where(file => !file.EndsWith(".deps.json", StringComparison.Ordinal)))
            File.Copy(file, Path.Join(Folder, Path.GetFileName(file)), overwrite: true);
    }

    private ToolRun Start(string commandLine)
    {
        var words = $"~/LowRankRiccati.Cli.dll {commandLine}".Split(' ').Select(PathOf);
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", words) { RedirectStandardOutput = true, RedirectStandardError = true });
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error.Result);
        return new(process.ExitCode, output, error.Result);
    }
}
