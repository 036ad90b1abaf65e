namespace LowRankRiccati.Examples.Stefan;

/// <summary>A linear finite element, with the gradients of the hat functions of its three nodes.</summary>
internal readonly record struct Triangle(int[] Nodes, double Area, double[] Dx, double[] Dy)
{
    /// <summary>The triangle with a vertical edge, and a tip at a signed horizontal distance from it.</summary>
    public static Triangle Of(int lower, int upper, int tip, double distance, double[] y)
    {
        double edge = y[upper] - y[lower], twice = edge * distance;
        return new(
            [lower, upper, tip],
            edge * Math.Abs(distance) / 2,
            [(y[tip] - y[upper]) / twice, (y[lower] - y[tip]) / twice, 1 / distance],
            [-1 / edge, 1 / edge, 0]);
    }

    public double Mass(int i, int j) => Area * (i == j ? 2 : 1) / 12;

    public double Stiffness(int i, int j) => Area * ((Dx[i] * Dx[j]) + (Dy[i] * Dy[j]));

    public double VerticalDerivative(double[] field) => (Dy[0] * field[Nodes[0]]) + (Dy[1] * field[Nodes[1]]);
}
