using LowRankRiccati.Models;
using LowRankRiccati.Nonsymmetric;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

internal sealed class LargeSda()
    : Case("large-sda", "Low-rank doubling beside RADI, and on a transport equation", new(Default: 50, Small: 8))
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    public override void Run(Report report, Input input)
    {
        var plant = ModelSystems.Create("conv2d", input.Size);
        report.Note($"Convection and diffusion with n = {plant.A.RowCount}. The reference is RADI.");
        Compare(report, "CARE", new(new SparsePencil(plant.A), plant.B, plant.C));
        var (a, b, c, e) = plant.CrankNicolson(timeStep: 0.05 / input.Size);
        Compare(report, "DARE", new(new SparsePencil(a, e), b, c) { IsDiscrete = true });

        int n = input.Size * input.Size;
        report.Note($"The nonsymmetric equation of a transport model with n = {n}, drawn at random.");
        var transport = Transport(n);
        var probe = Build.Random(n, 4, seed: 1);
        var reference = NonsymmetricRiccati.Solve(transport, new CyclicReduction());
        Describe(report, "Cyclic reduction", reference, reference.U);
        foreach (bool affine in (bool[])[false, true])
        {
            var result = NonsymmetricRiccati.Solve(transport, new Sda { AffineStart = affine });
            Describe(report, affine ? "SDA, affine start" : "SDA, Cayley start", result, result.U);
            double distance = Measures.Distance(Times(result), Times(reference));
            report.AtMost("  distance from cyclic reduction", null, distance, 1e-8);
        }

        Matrix<double> Times(NonsymmetricResult x) => x.U * x.V.TransposeThisAndMultiply(probe);
    }

    private static void Compare(Report report, string name, RiccatiProblem problem)
    {
        RiccatiResult radi = Riccati.Solve(problem), sda = Riccati.Solve(problem, new Sda());
        Describe(report, $"{name} by RADI", radi, radi.Solution!.Z);
        Describe(report, $"{name} by SDA", sda, sda.Solution!.Z);
        report.AtMost("  distance from RADI's gain", null, Measures.Distance(sda.Gain, radi.Gain), 1e-8);
    }

    private static void Describe(Report report, string label, SolverResult result, Matrix<double> factor)
    {
        report.Show(
            label, null, $"{result.Steps} steps, rank {factor.ColumnCount}, {result.Work.Total.TotalSeconds:f2} s");
        report.AtMost("  relative residual", null, result.Residual, 1e-10);
    }

    // A = (I - F) S, D = (I - F) T, B = G T and C = -G S, for diagonal speeds S and T, and for forward and backward
    // scattering F and G of rank 2 whose rows sum to less than 1.
    private static NonsymmetricProblem Transport(int n)
    {
        var random = new Random(1);
        Matrix<double> s = Speeds(), t = Speeds(), f1 = Uniform(0.8), f2 = Uniform(1.0 / n), g1 = Uniform(0.1),
            g2 = Uniform(1.0 / n);
        return new(Scattered(s), Scattered(t), (g1, t * g2), (-g1, s * g2));

        Matrix<double> Speeds() => Build.SparseDiagonal(n, n, _ => 0.05 + (0.95 * random.NextDouble()));

        Matrix<double> Uniform(double top) => Build.Dense(n, 2, (_, _) => top * random.NextDouble());

        Pencil Scattered(Matrix<double> speeds) => new LowRankUpdatedPencil(new SparsePencil(speeds), -f1, speeds * f2);
    }
}
