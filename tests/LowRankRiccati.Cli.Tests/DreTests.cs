using LowRankRiccati.IO;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

public sealed class DreTests : ToolTest
{
    [Theory]
    [InlineData("bdf1", 2e-2)]
    [InlineData("bdf2", 2e-3)]
    [InlineData("bdf3", 1e-4)]
    [InlineData("bdf4", 1e-5)]
    [InlineData("lie", 2e-2)]
    [InlineData("strang", 2e-4)]
    public void The_gains_of_a_scalar_plant_follow_the_closed_form(string method, double tolerance)
    {
        // -x' = 1 - x^2 from x(1) = 1/4.
        Save("~/plant.mat", ("A", Scalar(0)), ("B", Scalar(1)), ("C", Scalar(1)), ("G", Scalar(0.5)));

        var report =
            Succeeds($"dre ~/plant.mat --t-end 1 --steps 32 --method {method} --terminal ~/plant.mat --out ~/k");

        var written = Load("~/k");
        Assert.Equal(32, (int)report["steps"]);
        Assert.Equal(Enumerable.Range(0, 33).Select(k => k / 32.0), written["t"].Column(0));
        foreach (var (t, gain) in written["t"].Column(0).Zip(written["K"].Row(0)))
            Assert.Equal(Math.Tanh(1 - t + Math.Atanh(0.25)), gain, tolerance);

        static Matrix<double> Scalar(double value) => Matrix<double>.Build.Dense(1, 1, value);
    }

    [Fact]
    public void A_MAT_file_has_a_page_for_each_time_and_a_folder_has_them_side_by_side()
    {
        Save("~/plant.mat", Plant.Small.Matrices);

        Succeeds("dre ~/plant.mat --t-end 4 --steps 80 --tol 1e-10 --out ~/k.mat");
        Succeeds("dre ~/plant.mat --t-end 4 --steps 80 --tol 1e-10 --out ~/k");

        var gains = Load("~/k")["K"];
        var steady = Riccati.Solve(Plant.Small.A, Plant.Small.B, Plant.Small.C, Plant.Small.E).Gain;
        Assert.InRange(Plant.Distance(gains.SubMatrix(0, 2, 0, 12), steady), 0, 1e-8);
        Assert.Equal(0, gains.SubMatrix(0, 2, 80 * 12, 12).FrobeniusNorm());
        Assert.Equal("an array of 3 dimensions", MatFile.Read(PathOf("~/k.mat")).Skipped["K"]);

        // The dimensions, their padding, the name and the tag of the values, followed by the first of those.
        int[] heading = [2, 12, 81, 0, 1, 1, 'K', 0, 9, 8 * 2 * 12 * 81];
        var values = gains.ToColumnMajorArray().SelectMany(BitConverter.GetBytes);
        byte[] expected = [.. heading.SelectMany(BitConverter.GetBytes), .. values];
        Assert.True(File.ReadAllBytes(PathOf("~/k.mat")).AsSpan().IndexOf(expected) > 0);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    [InlineData(1e-10)]
    public void Cheap_control_reaches_the_tolerance(double weight)
    {
        Save("~/plant.mat", (Plant.Small with { R = weight * Plant.Identity(2) }).Matrices);
        Assert.InRange((double)Succeeds("dre ~/plant.mat --t-end 1 --steps 10")["residual"], 0, 1e-7);
    }

    [Fact]
    public void After_a_large_terminal_cost_the_failure_names_the_order_that_works()
    {
        Save("~/plant.mat", [.. Plant.Small.Matrices, ("G", 100 * Plant.Small.C)]);
        const string Command = "dre ~/plant.mat --t-end 1 --steps 10 --terminal ~/plant.mat";

        Assert.Contains("BDF of order 1", Lrr(Command).Error);
        Succeeds($"{Command} --method bdf1");
    }

    [Theory]
    [InlineData("--steps 4", "Give the horizon and the number of steps")]
    [InlineData("--t-end 0 --steps 4", "--t-end takes a positive number")]
    [InlineData("--t-end 1 --steps 4 --terminal data/heat/B.mtx", "At t = 1, the terminal output is 341 x 6")]
    public void Bad_options_are_named(string options, string message)
    {
        var run = Lrr($"dre data/heat {options}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }
}
