using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

public sealed class ReduceTests : ToolTest
{
    [Theory]
    [InlineData("CDplayer", 10)]
    [InlineData("build", 10)]
    [InlineData("heat-cont", 5)]
    [InlineData("pde", 5)]
    public void Default_options_give_the_published_Hankel_values(string name, int count)
    {
        Succeeds($"reduce public/slicot/{name}.mat --out ~/small.mat");

        double[] computed = Load("~/small.mat")["hsv"].ToColumnMajorArray();
        var published = Load($"public/slicot/{name}.mat")["hsv"].Enumerate().Take(count);
        Assert.All(published, (value, i) => Assert.Equal(1, computed[i] / value, 1e-6));
    }

    [Theory]
    [InlineData("--order 8", "A B C D hsv")]
    [InlineData("--method dspmr --truncation 1e-12 --shifts wachspress", "A B C D E hsv")]
    public void The_written_model_has_the_feedthrough_and_the_static_gain(string options, string variables)
    {
        var (plant, d) = (Plant.Small, Plant.Random(3, 2, seed: 5));
        Save("~/plant.mat", [.. plant.Matrices, ("D", d)]);

        var report = Succeeds($"reduce ~/plant.mat {options} --out ~/small");

        var small = Load("~/small");
        Assert.Equal(variables.Split(' '), small.MatrixNames.Order(StringComparer.Ordinal));
        Assert.Equal(d, small["D"]);
        Assert.Equal(small.A.RowCount, (int)report["order"]);
        double error = ((plant.C * plant.A.Solve(plant.B)) - (small.C * small.A.Solve(small.B))).L2Norm();
        Assert.InRange(error, 0, (double?)report["errorEstimate"] ?? 1e-10);
    }

    [Theory]
    [InlineData(1, "lowered from 2 to 1")]
    [InlineData(0, "lowered from 2 to 0")]
    public void An_order_above_the_rank_is_lowered_with_a_notice(double input, string notice)
    {
        Save("~/plant.mat", ("A", Diagonal(-1, -2)), ("B", Diagonal(input, 0)), ("C", Diagonal(1, 1)));

        var run = Lrr("reduce ~/plant.mat --order 2 --out ~/small.mat");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains(notice, run.Error);
        Assert.Equal(input, Load("~/small.mat").A.RowCount);
    }

    [Theory]
    [InlineData("", 1, "stable")]
    [InlineData("--order 0", 2, "--order takes a positive whole number")]
    [InlineData("--truncation 2", 2, "between 0 and 1")]
    public void A_failure_is_explained_and_writes_nothing(string options, int exitCode, string message)
    {
        Save("~/plant.mat", ("A", Diagonal(-1, 2)), ("B", Diagonal(1, 1)), ("C", Diagonal(1, 1)));
        string[] before = Snapshot();

        var run = Lrr($"reduce ~/plant.mat {options} --out ~/small.mat");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.Equal(before, Snapshot());
    }

    private static Matrix<double> Diagonal(params double[] entries) =>
        Matrix<double>.Build.DenseOfDiagonalArray(entries);
}
