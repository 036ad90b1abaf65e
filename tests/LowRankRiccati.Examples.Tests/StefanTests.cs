using LowRankRiccati.Examples.Stefan;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Tests;

public class StefanTests
{
    [Fact]
    public void The_matrices_are_the_derivatives_of_the_defect_on_a_curved_interface()
    {
        var (mesh, random) = (new Mesh(3, 6), new Random(1));
        var plant = new StefanPlant(mesh, _ => (0.3, 2));
        Vector<double> x = plant.InitialState() + Noise(0.02), slope = Noise(1), u = Vector<double>.Build.Dense(1, 1);

        // With the mesh at rest and held in place, the defect is linear in the temperatures, and in the velocities.
        int temperatures = mesh.Temperature.Max() + 1, velocities = mesh.Velocity.Max() + 1;
        x.ClearSubVector(temperatures, velocities - temperatures);
        var (a, e) = plant.Derivatives(0, x, mesh.Unknowns);
        foreach (var (from, to) in new[] { (0, temperatures), (temperatures, velocities) })
        {
            var step = Noise(1).MapIndexed((i, entry) => i >= from && i < to ? entry : 0);
            double[] expected = new double[mesh.Unknowns];
            a.Multiply(step.ToArray(), expected);
            e.Multiply(-1, slope.ToArray(), 1, expected);

            var change = plant.Defect(0, x + step, slope, u) - plant.Defect(0, x, 0 * slope, u);

            Assert.Equal(0, (change - Vector<double>.Build.Dense(expected)).L2Norm(), 1e-10);
        }

        Vector<double> Noise(double size) => Vector<double>.Build.Dense(mesh.Unknowns, _ => size * random.NextDouble());
    }

    [Fact]
    public void A_skewed_triangle_differentiates_a_linear_function_exactly()
    {
        double[] x = [0.5, 0.5, 0.3], y = [0.1, 0.4, 0.25], field = [.. x.Zip(y, (x, y) => (3 * x) + (7 * y))];

        var triangle = Triangle.Of(lower: 0, upper: 1, tip: 2, distance: -0.2, y);

        Assert.Equal(0.03, triangle.Area, 1e-15);
        Assert.Equal(3, triangle.Dx.Zip(field, (weight, value) => weight * value).Sum(), 1e-13);
        Assert.Equal(7, triangle.VerticalDerivative(field), 1e-13);
    }
}
