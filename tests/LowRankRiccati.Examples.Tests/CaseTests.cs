using LowRankRiccati.IO;
using LowRankRiccati.Models;

namespace LowRankRiccati.Examples.Tests;

public class CaseTests
{
    public static TheoryData<string> Names => [.. Catalogue.All.Select(study => study.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_case_meets_its_checks_at_its_small_size(string name)
    {
        var study = Catalogue.All.Single(study => study.Name == name);
        string[] args = study.Sizes is { } sizes ? [name, $"{sizes.Small}"] : [name];
        string plot = Path.Join(Path.GetTempPath(), $"{Guid.NewGuid()}.svg");

        AssertMet(study.Plots ? [.. args, "--plot", plot] : args);

        Assert.Equal(study.Plots, File.Exists(plot) && File.ReadAllText(plot).Contains("stroke=\"#0072B2\""));
        File.Delete(plot);
    }

    [Fact]
    public void A_case_runs_on_the_file_that_is_named()
    {
        var (a, b, c, e) = ModelSystems.HeatPlate(3);
        string file = Path.Join(Path.GetTempPath(), $"{Guid.NewGuid()}.mat");
        SystemFile.Save(file, new[] { ("A", a), ("B", b), ("C", c), ("E", e) }.ToDictionary());

        var (code, text) = Run("galerkin-steel", file);
        File.Delete(file);

        Assert.Equal(0, code);
        Assert.Contains($"The system is {file}, n = 40.", text);
    }

    [Fact]
    public void No_argument_lists_the_cases()
    {
        var (code, text) = Run();

        Assert.Equal(0, code);
        Assert.All(Catalogue.All, study => Assert.Contains(study.Name, text));
    }

    [Theory]
    [InlineData("There is no case 'lyapack'", "lyapack")]
    [InlineData("Usage: lyapack-l1", "lyapack-l1", "30")]
    [InlineData("must end in .png or .svg", "stefan", "--plot", "interface.pdf")]
    [InlineData("an even number of rows", "stefan", "7")]
    [InlineData("must be positive", "galerkin-2d", "0")]
    [InlineData("absent.mat", "lyapack-m2", "absent.mat")]
    public void Bad_arguments_are_named(string message, params string[] args)
    {
        var (code, text) = Run(args);

        Assert.Equal(2, code);
        Assert.Contains(message, text);
    }

    [Fact]
    public void A_value_out_of_range_or_not_a_number_is_a_miss()
    {
        var report = new Report(TextWriter.Null);

        report.Close("met", 100, 100.05, 1e-3);
        report.Close("missed", 100, 100.2, 1e-3);
        report.Close("missed", 100, double.NaN, 1e-3);
        report.AtMost("missed", null, double.NaN, 1);
        report.AtLeast("missed", null, 0.5, 1);

        Assert.Equal((5, 4), (report.Checks, report.Misses));
    }

    private static void AssertMet(params string[] args)
    {
        var (code, text) = Run(args);

        Assert.True(code == 0, text);
        Assert.Contains(" ok ", text);
    }

    private static (int Code, string Text) Run(params string[] args)
    {
        using var writer = new StringWriter();
        return (Runner.Run(args, writer, writer), writer.ToString());
    }
}
