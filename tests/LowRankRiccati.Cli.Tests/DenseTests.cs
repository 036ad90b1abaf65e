using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Cli.Tests.Plant;

namespace LowRankRiccati.Cli.Tests;

public sealed class DenseTests : ToolTest
{
    private static readonly Plant FullRank =
        Small with { C = Random(12, 12, 4), Q = Definite(12), R = Definite(2), S = 0.1 * Random(12, 2, 5) };

    [Theory]
    [InlineData("", "dense", "X K")]
    [InlineData("--method schur", "schur", "X K")]
    [InlineData("--method sda --cayley 5", "sda", "X K")]
    [InlineData("--filter", "dense", "X K")]
    [InlineData("--method radi", "radi", "Z K")]
    [InlineData("--shifts penzl", "radi", "Z K")]
    public void A_weight_of_full_rank_takes_the_dense_path(string options, string method, string written)
    {
        bool isFilter = options is "--filter";
        Save("~/plant.mat", (isFilter ? FullRank.Dual : FullRank).Matrices);
        var report = Succeeds($"care ~/plant.mat {options} --out ~/x.mat");

        Assert.Equal(method, (string)report["method"]);
        Assert.Equal(written.Split(' '), Load("~/x.mat").MatrixNames);
        Assert.InRange(FullRank.RiccatiResidual(Load("~/x.mat"), isFilter), 0, method is "radi" ? 2e-10 : 1e-13);
    }

    [Theory]
    [InlineData("care")]
    [InlineData("dare")]
    [InlineData("dare --filter")]
    [InlineData("lyap")]
    [InlineData("lyap --observability")]
    [InlineData("lyap --discrete")]
    [InlineData("lyap --discrete --observability")]
    public void The_Schur_method_agrees_with_the_low_rank_solver(string command)
    {
        Save("~/plant.mat", (Small with { A = Small.A / 20 }).Matrices);
        Succeeds($"{command} ~/plant.mat --out ~/factor.mat");
        Succeeds($"{command} ~/plant.mat --method schur --out ~/full.mat");

        var (factor, full) = (Load("~/factor.mat"), Load("~/full.mat"));
        Assert.InRange(Distance(factor["Z"].TransposeAndMultiply(factor["Z"]), full["X"]), 0, 1e-8);
        Assert.Equal(factor.Find("K") is null, full.Find("K") is null);
        if (full.Find("K") is { } gain)
            Assert.InRange(Distance(factor["K"], gain), 0, 1e-8);
    }

    [Theory]
    [InlineData("care public/carex/carex_6.mat")]
    [InlineData("care public/carex/carex_15.mat")]
    [InlineData("care public/carex/carex_18.mat")]
    [InlineData("dare public/carex/gendare_20170120.mat")]
    public void Benchmarks_are_solved_by_default(string command) =>
        Assert.InRange((double)Succeeds(command)["residual"], 0, 1e-12);

    [Theory]
    [InlineData("care ~/plant.mat", 1, "not stabilisable")]
    [InlineData("dare ~/plant.mat --method sda", 1, "not stabilisable")]
    [InlineData("lyap ~/plant.mat --observability", 1, "not stable: it has the eigenvalue 2")]
    [InlineData("care ~/plant.mat --method schur --shifts penzl", 2, "takes no --shifts")]
    [InlineData("care ~/plant.mat --method schur -C ~/plant.mat:B", 2, "C has 1 columns")]
    [InlineData("care --model conv2d --size 400 --method schur", 2, "fits in this memory")]
    public void Failures_name_their_cause(string command, int exitCode, string cause)
    {
        var build = Matrix<double>.Build;
        var (a, b) = (build.DenseOfDiagonalArray([2, -0.5]), build.Dense(2, 1, [0, 1]));
        Save("~/plant.mat", ("A", a), ("B", b), ("Q", Identity(2)));
        var run = Lrr($"{command} --out ~/x.mat");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(PathOf("~/x.mat")));
    }
}
