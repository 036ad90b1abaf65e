using CSparse.Storage;
using LowRankRiccati.Differential;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Stefan;

/// <summary>
/// Solid below liquid, cooled from below and heated through the top, where u is the temperature's gradient:
/// <code>
/// M T' = -K T + N(T) v + B u   heat, on a mesh that moves with the vertical velocity v
///    0 = speed(T) - v          on the interface, by the jump of the heat flux
///    0 = -L v                  elsewhere, so that the mesh follows smoothly
///   y' = v                     the heights of the nodes, on which every matrix depends
/// </code>
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="disturbance">What is added to the temperature -1 at the bottom, and its rate.</param>
internal sealed class StefanPlant(Mesh mesh, Func<double, (double Value, double Rate)> disturbance) : NonlinearPlant
{
    public const double Solid = 6, Liquid = 10, LatentHeat = 10;

    /// <summary>The input that balances the heat fluxes when the interface is at the height 1/2.</summary>
    public const double SteadyInput = Solid / 0.5 / Liquid;

    public override int InputCount => 1;

    /// <summary>The temperature 2 y - 1, which is not steady: the interface starts to sink.</summary>
    public Vector<double> InitialState()
    {
        double[] x = new double[mesh.Unknowns];
        for (int node = 0; node < mesh.Nodes; node++)
        {
            Add(x, mesh.Temperature[node], (2 * mesh.InitialHeight(node)) - 1);
            Add(x, mesh.Height[node], mesh.InitialHeight(node));
        }

        return Vector<double>.Build.Dense(x);
    }

    public override Vector<double> Defect(double time, Vector<double> x, Vector<double> slope, Vector<double> u)
    {
        var (temperature, velocity, y) = Fields(time, x);
        double[] warming = Field(mesh.Temperature, slope, node => mesh.RowOf(node) == 0 ? disturbance(time).Rate : 0);
        double[] defect = (InputMatrix(mesh.Unknowns) * u).AsArray();
        foreach (var triangle in mesh.Triangles(y))
        {
            double gradient = triangle.VerticalDerivative(temperature), conductivity = Conductivity(triangle);
            for (int i = 0; i < 3; i++)
            {
                double heat = 0, stretch = 0;
                for (int j = 0; j < 3; j++)
                {
                    var (other, stiffness) = (triangle.Nodes[j], triangle.Stiffness(i, j));
                    heat += triangle.Mass(i, j) * ((gradient * velocity[other]) - warming[other]);
                    heat -= conductivity * stiffness * temperature[other];
                    stretch -= stiffness * velocity[other];
                }

                Add(defect, mesh.Temperature[triangle.Nodes[i]], heat);
                Add(defect, SmoothingRow(triangle.Nodes[i]), stretch);
            }
        }

        foreach (int node in mesh.Interface)
        {
            double speed = Neighbours(node, y).Sum(side => side.Weight * temperature[side.Node]);
            defect[mesh.Velocity[node]] = speed - velocity[node];
        }

        for (int node = 0; node < mesh.Nodes; node++)
        {
            if (mesh.Height[node] is int height and not Mesh.Fixed)
                defect[height] = velocity[node] - slope[height];
        }

        return Vector<double>.Build.Dense(defect);
    }

    public override (Pencil Pencil, MatrixArgument B) Linearize(double time, Vector<double> x, Vector<double> u)
    {
        var (a, e) = Derivatives(time, x, mesh.Unknowns);
        return (new SparsePencil(a, e), InputMatrix(mesh.Unknowns));
    }

    /// <summary>A and E in the first n unknowns, without the dependence of M, K, N and L on the state.</summary>
    public (CompressedColumnStorage<double> A, CompressedColumnStorage<double> E) Derivatives(
        double time, Vector<double> x, int n)
    {
        var (temperature, _, y) = Fields(time, x);
        CoordinateStorage<double> a = new(n, n, 54 * mesh.Nodes), e = new(n, n, 20 * mesh.Nodes);
        foreach (var triangle in mesh.Triangles(y))
        {
            double gradient = triangle.VerticalDerivative(temperature), conductivity = Conductivity(triangle);
            for (int entry = 0; entry < 9; entry++)
            {
                var (i, j) = Math.DivRem(entry, 3);
                int row = mesh.Temperature[triangle.Nodes[i]], other = triangle.Nodes[j];
                Put(e, row, mesh.Temperature[other], triangle.Mass(i, j));
                Put(a, row, mesh.Temperature[other], -conductivity * triangle.Stiffness(i, j));
                Put(a, row, mesh.Velocity[other], gradient * triangle.Mass(i, j));
                Put(a, SmoothingRow(triangle.Nodes[i]), mesh.Velocity[other], -triangle.Stiffness(i, j));
            }
        }

        foreach (int node in mesh.Interface)
        {
            int row = mesh.Velocity[node];
            Put(a, row, row, -1);
            foreach (var (other, weight) in Neighbours(node, y))
            {
                Put(a, row, mesh.Temperature[other], weight);

                // The speed's dependence on the heights stiffens with the mesh, so Newton's method gets it.
                double steepening = n == mesh.Unknowns ? weight * temperature[other] / (y[other] - y[node]) : 0;
                Put(a, row, mesh.Height[node], steepening);
                Put(a, row, mesh.Height[other], -steepening);
            }
        }

        for (int node = 0; node < mesh.Nodes; node++)
        {
            Put(e, mesh.Height[node], mesh.Height[node], 1);
            Put(a, mesh.Height[node], mesh.Velocity[node], 1);
        }

        return (CompressedColumnStorage<double>.OfIndexed(a), CompressedColumnStorage<double>.OfIndexed(e));

        void Put(CoordinateStorage<double> matrix, int row, int column, double value)
        {
            if (row != Mesh.Fixed && column != Mesh.Fixed && row < n && column < n)
                matrix.At(row, column, value);
        }
    }

    public Matrix<double> InputMatrix(int n)
    {
        var (b, top) = (Matrix<double>.Build.Dense(n, 1), mesh.Row(mesh.Rows));
        foreach (int node in top)
            b[mesh.Temperature[node], 0] = Liquid * mesh.CellWidth * (node == top[0] || node == top[^1] ? 0.5 : 1);
        return b;
    }

    private static void Add(double[] vector, int index, double value)
    {
        if (index != Mesh.Fixed)
            vector[index] += value;
    }

    private static double[] Field(int[] places, Vector<double> x, Func<int, double> prescribed) =>
        [.. places.Select((place, node) => place == Mesh.Fixed ? prescribed(node) : x[place])];

    // The speed of a node of the interface, where T = 0, is a weighted sum of T just below and just above it.
    private (int Node, double Weight)[] Neighbours(int node, double[] y)
    {
        int left = mesh.IsOnInterface(node - 1) ? node - 1 : node;
        int right = mesh.IsOnInterface(node + 1) ? node + 1 : node;
        var (below, above) = (node - mesh.Above, node + mesh.Above);
        double tilt = (y[right] - y[left]) / ((right - left) * mesh.CellWidth);
        double scale = (1 + (tilt * tilt)) / LatentHeat;
        return [(below, -scale * Solid / (y[node] - y[below])), (above, -scale * Liquid / (y[above] - y[node]))];
    }

    private int SmoothingRow(int node) => mesh.IsOnInterface(node) ? Mesh.Fixed : mesh.Velocity[node];

    private double Conductivity(Triangle triangle) => mesh.RowOf(triangle.Nodes[0]) < mesh.Rows / 2 ? Solid : Liquid;

    private (double[] Temperature, double[] Velocity, double[] Height) Fields(double time, Vector<double> x) => (
        Field(mesh.Temperature, x, node => mesh.RowOf(node) == 0 ? disturbance(time).Value - 1 : 0),
        Field(mesh.Velocity, x, _ => 0),
        Field(mesh.Height, x, mesh.InitialHeight));
}
