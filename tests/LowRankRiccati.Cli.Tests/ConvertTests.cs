using LowRankRiccati.IO;

namespace LowRankRiccati.Cli.Tests;

public sealed class ConvertTests : ToolTest
{
    [Fact]
    public void A_system_survives_the_way_to_a_MAT_file_and_back()
    {
        Succeeds("convert data/heat ~/heat.mat");
        Succeeds("convert ~/heat.mat ~/again");

        SystemFile original = Load("data/heat"), copy = Load("~/again");
        Assert.Equal(original.MatrixNames, copy.MatrixNames);
        Assert.All(original.MatrixNames, name => Assert.True(original[name].Equals(copy[name])));
    }

    [Fact]
    public void A_single_matrix_keeps_its_name()
    {
        Succeeds("convert data/heat ~/heat.mat");
        Succeeds("convert ~/heat.mat:B ~/b.mat");
        Succeeds("convert ~/heat.mat:B ~/input.mtx.gz");
        Succeeds("convert ~/input.mtx.gz ~/input.mat");

        Assert.Equal(["B"], Load("~/b.mat").MatrixNames);
        Assert.True(Load("data/heat").B.Equals(Load("~/input.mat")["input"]));
    }

    [Fact]
    public void Fields_are_copied_and_what_is_left_out_is_named()
    {
        var report = Succeeds("convert public/formats/v7.3/struct.mat ~/all.mat");
        Assert.Equal(["s_a", "s_b", "s_c"], Load("~/all.mat").MatrixNames);
        Assert.Equal("a struct array", (string)report["skipped"]["s2"]);

        Succeeds("convert public/formats/v7.3/struct.mat:s ~/fields.mat");
        Assert.Equal([1, 2, 3], Load("~/fields.mat")["c"].Row(0));
        Assert.Contains("imaginary is complex", Lrr("convert public/formats/v7.3/complex.mat ~/z.mat").Error);
    }

    [Theory]
    [InlineData("~/heat.mat ~/all.mtx", "choose one of A, B, C, E")]
    [InlineData("~/heat.mat:A ~/heat.mat", "is an input")]
    [InlineData("~/E.mtx ~/E.mtx", "is an input")]
    [InlineData("~/heat.mat:X ~/x.mtx", "there is no variable X")]
    [InlineData("~/absent.mat ~/x.mat", "no such file")]
    public void A_refusal_changes_no_file(string arguments, string cause)
    {
        Succeeds("convert data/heat ~/heat.mat");
        Succeeds("convert data/heat/E.mtx ~/E.mtx");
        string[] before = Snapshot();

        var run = Lrr($"convert {arguments}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.Equal(before, Snapshot());
    }
}
