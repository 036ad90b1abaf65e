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

    [Theory]
    [InlineData("lyap ~/plant.mat -C ~/plant.mat", "-C is ignored")]
    [InlineData("lyap ~/plant.mat --observability -B ~/plant.mat", "-B is ignored")]
    [InlineData("care ~/plant.mat --method schur --max-steps 1", "--max-steps is ignored")]
    [InlineData("lyap ~/plant.mat --method schur --tol 1e-3", "--tol is ignored")]
    public void An_option_without_effect_gets_a_notice(string command, string notice)
    {
        Save("~/plant.mat", Small.Matrices);
        Assert.StartsWith(notice, (string)Succeeds(command)["notices"][0]);
    }

    [Fact]
    public void A_weight_in_lower_case_gets_a_notice() =>
        Assert.Contains("r is ignored", Solves(Small, [.. Small.Matrices, ("r", Definite(2))]).Error);

    [Fact]
    public void A_nonsymmetric_Q_is_named_beside_a_feedthrough()
    {
        Save("~/plant.mat", [.. (Weighted with { Q = Random(3, 3, 8) }).Matrices, ("D", Random(3, 2, 9))]);
        Assert.Contains("Q is not symmetric", Lrr("care ~/plant.mat").Error);
    }

    [Theory]
    [InlineData("care")]
    [InlineData("care --feedback-only")]
    [InlineData("dare")]
    public void Without_a_cost_an_initial_gain_fades_from_a_stable_plant(string command)
    {
        Save("~/plant.mat", (Small with { A = Small.A / 20, Q = 0 * Weighted.Q }).Matrices);
        for (int seed = 1; seed <= 6; seed++)
        {
            Save("~/start.mat", ("K", 0.002 * seed * Random(2, 12, seed)));
            Succeeds($"{command} ~/plant.mat --initial-gain ~/start.mat --out ~/x.mat");
            Assert.InRange(Load("~/x.mat")["K"].FrobeniusNorm(), 0, 1e-10);
        }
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
