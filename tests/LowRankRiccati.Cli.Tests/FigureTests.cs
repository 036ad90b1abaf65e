using LowRankRiccati.Cli.Plotting;
using LowRankRiccati.Differential;
using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Plots.Drawing;
using LowRankRiccati.Reduction;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Tests;

/// <summary>What the pictures say: their curves, ticks and frequencies.</summary>
public class FigureTests
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    [Theory]
    [InlineData("Logarithmic", "10^−10 10^−5 10^0", new double[] { 1, 3e-12 })]
    [InlineData("Logarithmic", "10^0 10^1", new double[] { 2, 3 })]
    [InlineData("Logarithmic", "0 10^−1 10^0", new double[] { 0.5, 0, double.NaN, double.PositiveInfinity })]
    [InlineData("Logarithmic", "0", new double[] { 0 })]
    [InlineData("Count", "0 1", new double[] { 0 })]
    [InlineData("Count", "0 1 2", new double[] { 0, 2 })]
    [InlineData("Linear", "−0.2 0 0.2 0.4", new double[] { -0.3, 0.5 })]
    [InlineData("Linear", "0 1×10^−6 2×10^−6 3×10^−6", new double[] { 0, 3e-6 })]
    [InlineData("Linear", "", new double[] { })]
    public void Ticks_are_round_numbers(string scale, string expected, double[] values)
    {
        var ticks = new Ruler(Enum.Parse<Scale>(scale), values, labels: 5).Ticks;

        Assert.Equal(expected, string.Join(' ', ticks.Select(tick => $"{tick.Text}^{tick.Exponent}".TrimEnd('^'))));
    }

    [Fact]
    public void An_axis_holds_its_values_and_each_label_names_its_place()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            var scale = trial % 2 == 0 ? Scale.Linear : Scale.Logarithmic;
            double first = Math.Pow(10, 200 * (random.NextDouble() - 0.5));
            double second = first * (1 + Math.Pow(10, 30 * (random.NextDouble() - 0.6)));
            double[] values = [scale is Scale.Linear && trial % 3 == 0 ? -first : first, second];

            var ruler = new Ruler(scale, values, labels: 6);

            Assert.All(values, value => Assert.InRange(ruler.Position(value), ruler.Low, ruler.High));
            Assert.InRange(ruler.Ticks.Count, 2, 8);
            foreach (var (position, text, exponent) in ruler.Ticks)
            {
                string number = exponent is "" ? text : $"{(text is "10" ? "1" : text[..^3])}e{exponent}";
                double named = double.Parse(number.Replace('−', '-'), provider: null);
                Assert.Equal(position, ruler.Position(named), 1e-4 * (ruler.High - ruler.Low));
            }
        }
    }

    [Fact]
    public void Of_many_inputs_the_strongest_are_named()
    {
        var gain = Build.Dense(9, 2, (i, j) => (i + 1) * (j == 0 ? 3 : -4));

        var panels = Panels.Gains(new GainSchedule([0, 2], [gain, 0 * gain]));

        var (norms, entries) = (panels[0].Curves, panels[1].Curves);
        Assert.Equal(("Input 3", "2 more", "K(3, 2)"), (norms[0].Label, norms[^1].Label, entries[0].Label));
        Assert.Equal([(0, 15), (2, 0)], norms[0].Points);
        Assert.Equal([(0, -12), (2, 0)], entries[0].Points);
    }

    [Fact]
    public void Newtons_inner_iterations_lie_end_to_end()
    {
        var (a, b, c, e) = ModelSystems.HeatPlate(3);
        var result = Riccati.Solve(new RiccatiProblem(new SparsePencil(a, e), b, c), new Newton());

        var curves = Panels.InnerIterations("", result).Curves;

        double[] ends = [.. curves[0].Points.SkipLast(1).Zip(curves[0].Points.Skip(1))
            .Where(pair => double.IsNaN(pair.Second.Y)).Select(pair => pair.First.X)];
        Assert.Equal(result.NewtonSteps.Sum(step => step.InnerHistory.Count - 1), ends[^1]);
        Assert.Equal(ends.Prepend(0).Zip(result.ResidualHistory), curves[1].Points);
    }

    [Fact]
    public void The_frequencies_hit_a_sharp_resonance_that_the_model_has_dropped()
    {
        var a = Build.DenseOfArray(new[,] { { -1, 0, 0 }, { 0, -0.01, 777 }, { 0, -777, -0.01 } });
        var b = Build.DenseOfColumnArrays([1, 0.01, 0]);

        double[] grid = FrequencyGrid.For(ModelReduction.Reduce(a, b, b.Transpose(), order: 1));

        Assert.Contains(grid, frequency => Math.Abs(frequency - 777) < 1e-4);
        Assert.True(grid[0] < 0.1 && grid[^1] > 7770);
    }
}
