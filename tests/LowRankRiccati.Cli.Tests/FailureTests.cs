using static LowRankRiccati.Cli.Tests.Plant;

namespace LowRankRiccati.Cli.Tests;

public sealed class FailureTests : ToolTest
{
    public FailureTests()
    {
        Save("~/plant.mat", Small.Matrices);
        var (nan, zero) = (Small.A * double.NaN, Small.E * 0);
        Save("~/odd.mat", ("nan", nan), ("zero", zero), ("unstable", -Small.A), ("one", Identity(1)));
        Save("~/gain.mat", ("K", Random(2, 12) * 0));
        File.WriteAllText(PathOf("~/text.mat"), "This is not a matrix.");
    }

    [Theory]
    [InlineData("", "Begin with a command")]
    [InlineData("solve ~/plant.mat", "Begin with a command")]
    [InlineData("care", "No system is given")]
    [InlineData("care --fast ~/plant.mat", "no option --fast")]
    [InlineData("care ~/plant.mat ~/odd.mat", "odd.mat")]
    [InlineData("care ~/plant.mat --tol", "--tol")]
    [InlineData("care ~/plant.mat --tol 1,5", "--tol takes a number")]
    [InlineData("care ~/plant.mat --tol NaN", "--tol takes a number")]
    [InlineData("care ~/plant.mat --threads 0", "--threads takes a positive whole number")]
    [InlineData("care ~/plant.mat --memory-budget lots", "500MB")]
    [InlineData("care ~/plant.mat --method best", "--method takes one of auto, radi")]
    [InlineData("care ~/plant.mat --shifts -1,2", "negative real part")]
    [InlineData("care ~/plant.mat --method radi --initial-gain ~/gain.mat", "RADI takes no --initial-gain")]
    [InlineData("care ~/plant.mat --method newton-galerkin --feedback-only", "needs the factor")]
    [InlineData("care ~/plant.mat --model heat", "give one of them")]
    [InlineData("care ~/plant.mat --size 3", "needs --model")]
    [InlineData("care ~/plant.mat --ignore C", "needs C")]
    [InlineData("care --model teapot", "no model 'teapot'")]
    [InlineData("model heat", "--out")]
    [InlineData("model heat3d --size 100000 --out ~/x.mat", "100000")]
    [InlineData("care ~/absent --out ~/x.mat", "no such file")]
    [InlineData("info ~/text.mat", "text.mat")]
    [InlineData("care data/heat/A.mtx --out ~/x.mat", "B is missing")]
    [InlineData("care ~/plant.mat -B data/heat/B.mtx --out ~/new/x.mat", "B is 341 x 6")]
    [InlineData("care ~/plant.mat -R ~/odd.mat:one --out ~/x", "is 1 x 1, but it must be 2 x 2")]
    [InlineData("lyap ~/plant.mat -R ~/odd.mat:one --out ~/x", "has no R")]
    [InlineData("lyap ~/plant.mat -A ~/odd.mat:nan --out ~/x.mat", "A has a NaN")]
    [InlineData("lyap ~/plant.mat -E ~/odd.mat:zero --out ~/x.mat", "E is singular")]
    [InlineData("care ~/plant.mat --verbose --out ~/plant.mat", "is an input")]
    [InlineData("care ~/plant.mat --verbose --initial-gain ~/gain.mat --out ~/gain.mat", "is an input")]
    [InlineData("care ~/plant.mat --verbose --out ~/text.mat/x.mat", "a folder is needed")]
    public void Bad_input_gets_one_sentence_and_changes_no_file(string commandLine, string cause)
    {
        string[] before = Snapshot();
        var run = Lrr(commandLine);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.Equal(before, Snapshot());

        var report = Lrr($"{commandLine} --json").Json;
        Assert.Equal((false, 2), ((bool)report["converged"], (int)report["exitCode"]));
        Assert.Contains(cause, (string)report["error"]);
    }

    [Fact]
    public void An_unstable_system_has_no_Gramian()
    {
        string[] before = Snapshot();
        var run = Lrr("lyap ~/plant.mat -A ~/odd.mat:unstable --out ~/x.mat --json");
        Assert.Equal((1, false), (run.ExitCode, (bool)run.Json["converged"]));
        Assert.Contains("stable", run.Error);
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Cancelling_does_not_wait_for_a_command_that_has_nothing_to_save()
    {
        using var stuck = new SemaphoreSlim(0);

        Assert.False(new Interruption().Finishes(stuck.Wait, new CancellationToken(canceled: true)));
        stuck.Release();
    }

    [Fact]
    public void An_unfinished_iterate_is_saved_as_partial()
    {
        var run = Lrr("care data/heat --max-steps 3 --out ~/x --json");
        Assert.Equal((1, false, 3), (run.ExitCode, (bool)run.Json["converged"], (int)run.Json["steps"]));
        Assert.False(Path.Exists(PathOf("~/x")));
        double residual = Of(Load("data/heat")).RiccatiResidual(Load("~/x.partial"));
        Assert.InRange(residual / (double)run.Json["residual"], 0.5, 2);
    }

    [Fact]
    public void A_partial_result_never_replaces_an_input()
    {
        Save("~/x.partial.mat", Small.Matrices);
        string[] before = Snapshot();
        var run = Lrr("lyap ~/x.partial.mat --max-steps 1 --out ~/x.mat");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("The partial result is not saved", run.Error);
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Cancelling_saves_the_last_iterate_as_partial()
    {
        using var interrupt = new CancellationTokenSource();
        var run = Lrr("care data/heat --verbose --out ~/x.mat", new CancellingWriter(interrupt), interrupt.Token);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("cancelled after 1 step", run.Output);
        Assert.False(Path.Exists(PathOf("~/x.mat")));
        Assert.Equal(["Z", "K"], Load("~/x.partial.mat").MatrixNames);
    }

    private sealed class CancellingWriter(CancellationTokenSource interrupt) : StringWriter
    {
        public override void WriteLine(string? value) => interrupt.Cancel();
    }
}
