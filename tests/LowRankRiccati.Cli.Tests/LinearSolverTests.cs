using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

public sealed class LinearSolverTests : ToolTest
{
    [Fact]
    public void Iterative_solves_reach_the_tolerance()
    {
        var plant = Plant.Of(Load("data/heat"));

        Succeeds("care data/heat --linear-solver iterative --out ~/care.mat");
        Succeeds("lyap data/heat --linear-solver iterative --observability --out ~/lyap.mat");

        Assert.InRange(plant.RiccatiResidual(Load("~/care.mat")), 0, 2e-10);
        Assert.InRange(plant.GramianResidual(Load("~/lyap.mat")), 0, 2e-10);
    }

    [Fact]
    public void A_failed_inner_solve_is_named_and_leaves_a_partial_result()
    {
        // The second shift makes the matrix singular.
        var build = Matrix<double>.Build;
        var a = build.DenseOfArray(new double[,] { { -1, 1 }, { 3, 1 } });
        Save("~/plant.mat", ("A", a), ("B", build.Dense(2, 1, 1)));

        var run = Lrr("lyap ~/plant.mat --linear-solver iterative --shifts -7,-2 --out ~/x.mat");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("The inner solve with the shift -2 failed", run.Error);
        Assert.Equal(2, Load("~/x.partial.mat")["Z"].RowCount);
    }
}
