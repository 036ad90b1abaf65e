using LowRankRiccati.IO;
using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

internal sealed class FlowControl() : Case(
    "flow-control",
    "Feedback stops Rayleigh-Benard convection: index 2",
    new(Default: 48, Small: 10),
    takesFile: true,
    plots: true)
{
    private const double Rayleigh = 2000;

    public override void Run(Report report, Input input)
    {
        int cells = Math.Max(input.Size, 4);
        var file = input.File is null ? null : SystemFile.Load(input.File);
        var (a, b, c, e) = file is null ? HeatedBox(cells) : new(file.A, file.B, file.C, file.E);
        var pencil = new SparsePencil(a, e);
        var problem = new RiccatiProblem(pencil, b, c);

        var radi = Riccati.Solve(problem);
        var newton = Riccati.Solve(problem, new Newton { FeedbackOnly = true });

        report.Show("Unknowns, and differential ones", null, $"{pencil.Unknowns} and {pencil.Order}");
        report.Check("Index", null, $"{pencil.Index}", pencil.Index == 2, $"2");
        report.Holds("The closed loop is stable", null, radi.IsStable);
        report.AtMost("Relative residual", null, Riccati.Residual(problem, radi.Solution!.Z), 1e-10);
        report.AtMost("Distance of RADI's and Newton's gain", null, Measures.Distance(radi.Gain, newton.Gain), 1e-7);
        report.Draw(
            Panels.Convergence("RADI", "Step", tolerance: 0, (null, radi.ResidualHistory)),
            Panels.InnerIterations("Newton's method", newton));
        if (file is not null)
            return;

        // With nothing to regulate, the cheapest gain mirrors the one unstable eigenvalue, and K B is twice that.
        var cheapest = Riccati.Solve(new RiccatiProblem(pencil, b, 0 * c));
        double growth = (cheapest.Gain * b).Trace() / 2, wave = 2 * cells * Math.Sin(Math.PI / 2 / cells);
        report.Close("Growth rate on this grid (closed form)", Growth(wave), growth, 1e-8);
        report.Show("Growth rate in the limit (closed form)", $"{Growth(Math.PI):g6}", $"{growth:g6}");
    }

    // Of a single roll with this wave number in both directions.
    private static double Growth(double wave) => Math.Sqrt(Rayleigh / 2) - (2 * wave * wave);

    // The Boussinesq equations at Prandtl number 1, linearised at rest, on a staggered grid in the unit square. The
    // walls let the fluid slip and the sides are insulated. Two heaters near the floor act, and the temperature at half
    // height is measured on either side. One cell has no pressure, which fixes the level.
    private static LinearSystem HeatedBox(int cells)
    {
        var build = Matrix<double>.Build;
        var difference = build.Sparse(cells - 1, cells, (i, j) => j == i + 1 ? cells : j == i ? -cells : 0);
        Matrix<double> centres = build.SparseIdentity(cells), faces = build.SparseIdentity(cells - 1);
        Matrix<double> neumann = -difference.Transpose() * difference, dirichlet = -difference * difference.Transpose();
        var horizontal = centres.KroneckerProduct(dirichlet) + neumann.KroneckerProduct(faces);
        var vertical = faces.KroneckerProduct(neumann) + dirichlet.KroneckerProduct(centres);
        var buoyancy = Math.Sqrt(Rayleigh) * build.SparseIdentity(vertical.RowCount);
        Matrix<double> dx = centres.KroneckerProduct(difference), dy = difference.KroneckerProduct(centres);

        // The unknowns are the two velocities, the temperature and the pressure.
        int k = vertical.RowCount, n = (3 * k) + (cells * cells) - 1;
        (Matrix<double> Block, int Row, int Column)[] upper = [(buoyancy, 1, 2), (dx, 0, 3), (dy, 1, 3)];
        var entries =
            from part in upper.Concat(upper.Select(part => (part.Block.Transpose(), part.Column, part.Row)))
                .Concat([(horizontal, 0, 0), (vertical, 1, 1), (vertical, 2, 2)])
            from entry in part.Item1.EnumerateIndexed(Zeros.AllowSkip)
            select (Row: entry.Item1 + (k * part.Item2), Column: entry.Item2 + (k * part.Item3), entry.Item3);
        return new(
            build.SparseOfIndexed(n, n, entries.Where(entry => Math.Max(entry.Row, entry.Column) < n)),
            build.Dense(n, 2, (i, side) => Spot(i, 0.2 + (0.5 * side), 0.15)),
            build.Dense(2, n, (side, i) => 3000.0 / k * Spot(i, 0.25 + (0.5 * side), 0.5)),
            build.SparseDiagonal(n, n, i => i < 3 * k ? 1 : 0));

        double Spot(int unknown, double x, double y)
        {
            var (row, column) = Math.DivRem(unknown - (2 * k), cells);
            double distance = double.Hypot(((column + 0.5) / cells) - x, ((row + 1.0) / cells) - y);
            return unknown / k == 2 ? Math.Exp(-50 * distance * distance) : 0;
        }
    }
}
