using CSparse.Storage;
using LowRankRiccati.Differential;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Stefan;

/// <summary>
/// The optimal feedback for a linear model along the reference run. That model ignores the deformation of the mesh, but
/// has the interface's displacement d as a state. Its outputs are -2 d at the two walls: about the temperature at the
/// height where the interface should be.
/// </summary>
internal sealed class Controller(Mesh mesh, StefanPlant plant, SimulationResult reference)
{
    private readonly double[] units = Units(mesh);

    /// <summary>The gain for this weight of the input, with zeros for the unknowns that the model lacks.</summary>
    public GainSchedule Design(double lambda, int steps)
    {
        var problem = new DifferentialRiccatiProblem(time => ModelAt(time, lambda), endTime: 1);
        var gain = DifferentialRiccati.Solve(problem, new Bdf(2, steps) { Tolerance = 1e-6 }).Gain;
        var unscaled = gain.Gains.Select(k => k.MapIndexed((_, j, entry) => entry / units[j]));
        return new(gain.Times, unscaled.Select(k => k.Resize(1, mesh.Unknowns)));
    }

    // In these units the Euclidean norm is about the L2 norm of heat, so the tolerance means the same on every mesh.
    private static double[] Units(Mesh mesh)
    {
        double[] units = [.. Enumerable.Repeat(1.0, mesh.DesignUnknowns)];
        foreach (int place in mesh.Temperature.Where(place => place != Mesh.Fixed))
            units[place] = Math.Sqrt(mesh.Rows / mesh.CellWidth);
        foreach (int node in mesh.Interface)
            units[mesh.Height[node]] = 1 / (StefanPlant.LatentHeat * Math.Sqrt(mesh.CellWidth));
        return units;
    }

    private RiccatiProblem ModelAt(double time, double lambda)
    {
        int n = mesh.DesignUnknowns, left = mesh.Height[mesh.Interface[0]], right = mesh.Height[mesh.Interface[^1]];
        var (a, e) = plant.Derivatives(time, reference.StateAt(time), n);
        var b = plant.InputMatrix(n).MapIndexed((i, _, entry) => units[i] * entry);
        var c = Matrix<double>.Build.Dense(2, n);
        (c[0, left], c[1, right]) = (-2 * units[left], -2 * units[right]);
        return new(new SparsePencil(Scaled(a), Scaled(e)), b, c) { R = new[,] { { lambda } } };
    }

    private CompressedColumnStorage<double> Scaled(CompressedColumnStorage<double> matrix)
    {
        for (int j = 0; j < matrix.ColumnCount; j++)
        {
            for (int p = matrix.ColumnPointers[j]; p < matrix.ColumnPointers[j + 1]; p++)
                matrix.Values[p] *= units[matrix.RowIndices[p]] * units[j];
        }

        return matrix;
    }
}
