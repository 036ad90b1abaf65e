using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

public sealed class DiscreteTests : ToolTest
{
    private static readonly Plant Sampled = Plant.Small with { A = 0.06 * Plant.Small.A };

    public DiscreteTests() => Save("~/plant.mat", Sampled.Matrices);

    [Theory]
    [InlineData("")]
    [InlineData("--method newton")]
    [InlineData("--method sda")]
    public void Dare_solves_both_forms(string options)
    {
        Assert.StartsWith("A' X A", (string)Succeeds($"dare ~/plant.mat {options} --out ~/control.mat")["equation"]);
        Assert.InRange(Plant.Distance(Load("~/control.mat")["K"], CheckedGain(Sampled, "~/control.mat")), 0, 1e-9);
        Succeeds($"dare ~/plant.mat {options} --filter --out ~/filter.mat");
        var gain = CheckedGain(Sampled.Dual, "~/filter.mat").Transpose();
        Assert.InRange(Plant.Distance(Load("~/filter.mat")["K"], gain), 0, 1e-9);
    }

    [Theory]
    [InlineData("adi")]
    [InlineData("sda")]
    public void Lyap_solves_both_Stein_equations(string method)
    {
        Succeeds($"lyap ~/plant.mat --discrete --method {method} --out ~/p.mat");
        CheckedGain(Sampled.Dual with { B = 0 * Sampled.B }, "~/p.mat");
        Succeeds($"lyap ~/plant.mat --discrete --method {method} --observability --out ~/q.mat");
        CheckedGain(Sampled with { B = 0 * Sampled.B }, "~/q.mat");
    }

    [Fact]
    public void A_continuous_system_is_not_stable_in_discrete_time()
    {
        var run = Lrr("lyap data/heat --discrete");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("A is not stable", run.Error);
    }

    [Theory]
    [InlineData("--method sda --max-rank 2", 1, "the rank cap of 2 binds")]
    [InlineData("--method sda --max-steps 1", 1, "the step cap of 1 binds")]
    [InlineData("--method sda --shifts penzl", 2, "takes no --shifts")]
    [InlineData("--method sda --feedback-only", 2, "needs the factor")]
    [InlineData("--max-rank 400", 2, "need --method sda")]
    public void Doubling_names_what_is_in_its_way(string options, int exitCode, string message)
    {
        var run = Lrr($"dare ~/plant.mat {options}");
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    // Asserts that the written solution satisfies the control equation, and returns its gain.
    private Matrix<double> CheckedGain(Plant plant, string path)
    {
        var written = Load(path);
        var x = written.Find("X") ?? written["Z"].TransposeAndMultiply(written["Z"]);
        var (a, e, b, c) = plant;
        var coupling = a.Transpose() * x * b;
        var gain = (Plant.Identity(b.ColumnCount) + (b.Transpose() * x * b)).Solve(coupling.Transpose());
        var rest = (e.Transpose() * x * e) - (a.Transpose() * x * a) + (coupling * gain);
        Assert.InRange(Plant.Distance(rest, c.Transpose() * c), 0, 1e-10);
        return gain;
    }
}
