using LowRankRiccati.Reduction;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Cli.Tests.Plant;

namespace LowRankRiccati.Cli.Tests;

/// <summary>Descriptor and second-order systems, which need no option.</summary>
public sealed class StructureTests : ToolTest
{
    private static readonly Matrix<double> M = Definite(4), D = Definite(4) + Identity(4), K = 3 * Identity(4);
    private static readonly Matrix<double> B = Random(4, 4, 1), Cp = Random(4, 4, 2), Cv = Random(4, 4, 3);

    // D has the shape of a feedthrough too, and must not be taken for one.
    [Theory]
    [InlineData("C", "D", "")]
    [InlineData("Cp", "D", "")]
    [InlineData("C", "E", "-D ~/second.mat:E --ignore E")]
    public void M_D_and_K_give_the_gain_of_the_first_order_form(string positions, string damping, string options)
    {
        var (zero, one) = (0 * M, Identity(4));
        Save("~/second.mat", ("M", M), (damping, D), ("K", K), ("B", B), (positions, Cp), ("Cv", Cv));

        // The velocities come first here, so this is solved as any other system is.
        var a = (-D).Append(-K).Stack(zero.Add(one).Append(zero));
        Save("~/first.mat", ("A", a), ("E", M.DiagonalStack(one)), ("B", B.Stack(zero)), ("C", Cv.Append(Cp)));

        Succeeds($"care ~/second.mat {options} --out ~/k2.mat");
        Succeeds("care ~/first.mat --out ~/k1.mat");

        var swapped = Load("~/k1.mat")["K"];
        AssertSame(swapped.SubMatrix(0, 4, 4, 4).Append(swapped.SubMatrix(0, 4, 0, 4)), Load("~/k2.mat")["K"]);
    }

    [Theory]
    [InlineData("E", "", "if it is the damping")]
    [InlineData("Cp", "", "Both C and Cp")]
    [InlineData("A", "-K ~/second.mat", "second-order system, which has both and no A")]
    public void A_matrix_that_contradicts_the_second_order_form_is_refused(string name, string options, string message)
    {
        Save("~/second.mat", ("M", M), ("K", K), ("B", B), ("C", Cp), (name, D));

        Refused($"care ~/second.mat {options}", message);
    }

    [Fact]
    public void The_summary_names_the_structure()
    {
        var (b, c) = (Random(8, 1), Random(1, 8));
        Save("~/second.mat", ("M", M), ("D", D), ("K", K), ("B", B), ("C", Cp));
        Save("~/first.mat", ("A", -Definite(8)), ("E", M.DiagonalStack(0 * M)), ("B", b), ("C", c));

        Assert.Contains("second order, with solves of size 4", Lrr("care ~/second.mat").Output);
        Assert.Contains("index 1, with 4 algebraic unknowns", Lrr("lyap ~/first.mat").Output);
    }

    [Fact]
    public void The_constrained_chain_is_refused_as_index_3() => Refused("care public/dae/g600.mat", "index 3");

    // The products of the power system cancel by six digits, which must not hide its eigenvalue.
    [Theory]
    [InlineData("navier_stokes_re300", "0.1446")]
    [InlineData("bips98_606", "0.002945")]
    public void An_unstable_eigenvalue_is_named(string file, string realPart) =>
        Assert.Contains($"has the eigenvalue {realPart}", Lrr($"lyap public/dae/{file}.mat").Error);

    [Fact]
    public void The_wake_of_the_cylinder_is_stabilised_with_or_without_the_factor()
    {
        var report = Succeeds("care public/dae/navier_stokes_re300.mat --out ~/k.mat");
        Succeeds("care public/dae/navier_stokes_re300.mat --feedback-only --out ~/only.mat");

        var gain = Load("~/k.mat")["K"];
        Assert.True((bool)report["stable"]!);
        Assert.Equal((2, 3595), (gain.RowCount, gain.ColumnCount));
        AssertSame(gain, Load("~/only.mat")["K"]);
    }

    [Fact]
    public void The_power_system_is_reduced_within_the_estimate()
    {
        var power = Load("public/dae/bips98_606.mat");
        var a = power.A - (0.05 * power.E!);
        Save("~/shifted.mat", ("A", a), ("E", power.E), ("B", power.B), ("C", power.C));

        var report = Succeeds("reduce ~/shifted.mat --order 30 --out ~/small.mat");

        var small = Load("~/small.mat");
        var grid = FrequencyResponse.LogarithmicGrid(1e-2, 1e3, count: 20);
        var errors = new StateSpace(new SparsePencil(a, power.E), power.B, power.C).Response(grid)
            .ErrorCurve(new StateSpace(new SparsePencil(small.A), small.B, small.C, small["D"]).Response(grid));
        Assert.Equal(30, small.A.RowCount);
        Assert.InRange(errors.Max(), 0, (double)report["errorEstimate"]!);
    }

    private static void AssertSame(Matrix<double> expected, Matrix<double> actual) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-8 * expected.FrobeniusNorm());

    private void Refused(string commandLine, string message)
    {
        var run = Lrr(commandLine);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }
}
