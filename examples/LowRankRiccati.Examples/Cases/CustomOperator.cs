using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

internal sealed class CustomOperator()
    : Case("custom-operator", "A regulator for a stencil that is never assembled", new(Default: 60, Small: 16))
{
    public override void Run(Report report, Input input)
    {
        int points = input.Size;
        var pencil = new MatrixFreePencil(points * points, (x, y, transposed) => Stencil(points, x, y, transposed));
        var (assembled, b, c, _) = ModelSystems.Convection2D(points);

        var conformance = Conformance.Check(pencil);
        var result = Riccati.Solve(new RiccatiProblem(pencil, b, c));

        report.Note(conformance.ToString());
        report.Holds("The operator conforms", null, conformance.Passed);
        report.AtMost("Relative residual", null, result.Residual, 1e-10);
        double distance = Measures.Distance(Riccati.Solve(assembled, b, c).Gain, result.Gain);
        report.AtMost("Distance to the assembled matrix's gain", null, distance, 1e-7);
    }

    // Laplace(u) - 10 x u_x - 100 y u_y on the unit square, by central differences.
    private static void Stencil(int points, ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        double diffusion = (points + 1.0) * (points + 1);
        for (int column = 0; column < x.ColumnCount; column++)
        {
            var u = x.Column(column);
            var result = y.Column(column);
            for (int k = 0; k < u.Length; k++)
            {
                var (j, i) = Math.DivRem(k, points);
                result[k] = (-4 * diffusion * u[k])
                    + (i > 0 ? Weight(10, i, i - 1) * u[k - 1] : 0)
                    + (i < points - 1 ? Weight(10, i, i + 1) * u[k + 1] : 0)
                    + (j > 0 ? Weight(100, j, j - 1) * u[k - points] : 0)
                    + (j < points - 1 ? Weight(100, j, j + 1) * u[k + points] : 0);
            }
        }

        // In the transpose, a node and its neighbour swap roles.
        double Weight(double speed, int node, int neighbour)
        {
            var (row, other) = transposed ? (neighbour, node) : (node, neighbour);
            return diffusion - (speed * (row + 1) * (other - row) / 2);
        }
    }
}
