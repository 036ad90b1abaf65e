using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Cli.Tests.Plant;

namespace LowRankRiccati.Cli.Tests;

public sealed class WeightTests : ToolTest
{
    private static readonly Plant Weighted =
        Small with { Q = Definite(3), R = Definite(2), S = 0.1 * Random(12, 2, 5) };

    [Fact]
    public void Weights_that_fit_are_used_and_named()
    {
        var run = Solves(Weighted, Weighted.Matrices);
        Assert.Contains("K = R^-1 (B' X E + S')", run.Output);
        Assert.Matches(@"Q +3 x 3 +\S+plant.mat:Q", run.Output);
        Assert.DoesNotContain("Notice", run.Error);
    }

    [Fact]
    public void The_roles_swap_for_a_filter() => Solves(Weighted, Weighted.Dual.Matrices, "--filter");

    [Fact]
    public void Weights_that_do_not_fit_are_ignored_with_a_notice()
    {
        var run = Solves(Small, (Small with { Q = Definite(12), R = Definite(12), S = Definite(12) }).Matrices);
        Assert.Contains("R is ignored: it is 12 x 12, but it must be 2 x 2", run.Error);
        Assert.Contains("S is ignored: it is 12 x 12, but it must be 12 x 2", run.Error);
        Assert.Matches("Q +identity", run.Output);
    }

    [Fact]
    public void Weights_can_be_left_out() => Solves(Small with { R = Weighted.R }, Weighted.Matrices, "--ignore Q,S");

    [Theory]
    [InlineData("C", "")]
    [InlineData("B", "--filter")]
    public void Without_its_matrix_Q_weighs_the_states(string missing, string options)
    {
        var plant = Small with { C = Identity(12), Q = Definite(12) };
        var matrices = (options is "" ? plant : plant.Dual).Matrices.Where(named => named.Item1 != missing);
        Assert.Matches($"{missing} +identity, so Q weighs the states", Solves(plant, [.. matrices], options).Output);
    }

    [Fact]
    public void A_feedthrough_enters_the_weights()
    {
        var (d, q) = (Random(3, 2, 9), Weighted.Q);
        var expected =
            Weighted with { R = Weighted.R + (d.Transpose() * q * d), S = Weighted.S + (Small.C.Transpose() * q * d) };
        Assert.Contains("plus D' Q D", Solves(expected, [.. Weighted.Matrices, ("D", d)]).Output);
        Solves(expected, [.. Weighted.Dual.Matrices, ("D", d.Transpose())], "--filter");
    }

    [Fact]
    public void Beside_A_the_matrices_M_D_and_K_are_no_second_order_system()
    {
        var run = Solves(
            Small with { E = Identity(12) },
            [.. Small.Matrices, ("M", Definite(12)), ("D", Definite(12)), ("K", Definite(12))],
            "--ignore E");
        Assert.Contains("M is ignored", run.Error);
        Assert.Contains("D is ignored", run.Error);
    }

    [Fact]
    public void An_indefinite_weight_gives_a_Gramian_with_a_core()
    {
        var plant = Weighted with { Q = Matrix<double>.Build.DenseOfDiagonalArray([1, -2, 3]) };
        Save("~/plant.mat", plant.Matrices);
        var report = Succeeds("lyap ~/plant.mat --observability --out ~/x.mat");
        Assert.Equal(["Z", "D"], Load("~/x.mat").MatrixNames);
        Assert.InRange(plant.GramianResidual(Load("~/x.mat")), 0, 2e-10);
        Assert.StartsWith("R is ignored", (string)report["notices"][0]);
    }

    // The expected plant is in control form, so for a filter it is the dual of the file's.
    private ToolRun Solves(Plant expected, (string, Matrix<double>)[] file, string options = "")
    {
        Save("~/plant.mat", file);
        var run = Lrr($"care ~/plant.mat {options} --out ~/x.mat");
        Assert.True(run.ExitCode == 0, run.Error);
        Assert.InRange(expected.RiccatiResidual(Load("~/x.mat"), isFilter: options is "--filter"), 0, 2e-10);
        return run;
    }
}
