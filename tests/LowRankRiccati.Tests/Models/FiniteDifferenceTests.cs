using LowRankRiccati.Models;
using static LowRankRiccati.Models.FiniteDifferences;

namespace LowRankRiccati.Tests.Models;

public sealed class FiniteDifferenceTests
{
    [Fact]
    public void Sine_waves_are_eigenvectors_of_the_Laplacian()
    {
        const int points = 7;
        const double h = 1.0 / (points + 1);
        var wave = NodalValues(
            points, 3, x => double.SinPi(x[0]) * double.SinPi(2 * x[1]) * double.SinPi(3 * x[2]));
        double eigenvalue = -4 / (h * h) * Enumerable.Range(1, 3).Sum(k => Math.Pow(double.SinPi(k * h / 2), 2));

        Assert.InRange(((ModelSystems.Heat3D(points).A * wave) - (eigenvalue * wave)).FrobeniusNorm(), 0, 1e-11);
    }

    [Fact]
    public void Variable_coefficients_converge_at_second_order()
    {
        static double U(ReadOnlySpan<double> x) => double.SinPi(x[0]) * double.SinPi(2 * x[1]);

        static double Error(int points)
        {
            var a = ConvectionDiffusion(points, [x => 10 * x[1], x => 3 + (x[0] * x[1])], x => x[0]);
            var exact = NodalValues(points, 2, x =>
                (-((5 * Math.PI * Math.PI) + x[0]) * U(x))
                - (10 * x[1] * Math.PI * double.CosPi(x[0]) * double.SinPi(2 * x[1]))
                - ((3 + (x[0] * x[1])) * 2 * Math.PI * double.SinPi(x[0]) * double.CosPi(2 * x[1])));
            return ((a * NodalValues(points, 2, U)) - exact).InfinityNorm();
        }

        Assert.Equal(2, Math.Log2(Error(31) / Error(63)), 0.02);
    }

    [Fact]
    public void The_first_coordinate_runs_fastest()
    {
        var system = ModelSystems.Convection2D(3);

        // The middle node, with 1 / h^2 = 16 and v / 2h = (10, 100).
        Assert.Equal([0, 116, 0, 26, -64, 6, 0, -84, 0], system.A.Row(4));
        Assert.Equal([1, 0, 0, 1, 0, 0, 1, 0, 0], system.B.Column(0));
        Assert.Equal([0, 0, 1, 0, 0, 1, 0, 0, 1], system.C.Row(0));
    }

    [Fact]
    public void The_random_inputs_repeat_and_are_independent()
    {
        var system = ModelSystems.Convection3D(3);
        Assert.Equal(ModelSystems.Convection3D(3).B, system.C.Transpose());
        Assert.Equal(10, system.B.Rank());
    }

    [Fact]
    public void Every_named_model_is_stable() => Assert.All(ModelSystems.Names, name =>
    {
        var (a, _, _, e) = ModelSystems.Create(name, 4);
        var state = e is null ? a : e.Solve(a);
        Assert.All(state.Evd().EigenValues, eigenvalue => Assert.True(eigenvalue.Real < 0));
    });

    [Theory]
    [InlineData("plate", 3, "choose one of heat, conv2d")]
    [InlineData("conv2d", 0, "at least 1")]
    [InlineData("heat3d", 2000, "more than")]
    [InlineData("heat", int.MaxValue, "more than")]
    public void Unknown_names_and_impossible_sizes_are_refused(string name, int size, string expected) =>
        Assert.Contains(expected, Assert.Throws<ArgumentException>(() => ModelSystems.Create(name, size)).Message);
}
