using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Every shipped family, each with a small system that it stands for.</summary>
internal static class Families
{
    private static readonly Dictionary<string, (bool IsSymmetric, Func<TestSystem, Pencil> Create)> Ordinary = new()
    {
        ["sparse"] = (false, s => s.Pencil),
        ["sparse symmetric"] = (true, s => s.Pencil),
        ["transformed"] = (false, Transformed),
        ["low-rank update"] = (false, s => new LowRankUpdatedPencil(
            new IterativePencil(s.A - (s.B * s.B.Transpose() / 9), s.E), s.B / 3, s.B / 3)),
        ["GMRES"] = (false, s => new IterativePencil(s.A, s.E)),
        ["QMR"] = (false, s => new IterativePencil(s.A, s.E)
        {
            Krylov = new() { Method = KrylovMethod.Qmr, RebuildPreconditioner = true },
        }),
        ["CG"] = (true, s => new IterativePencil(s.A, s.E)),
        ["own preconditioner"] = (false, s => new IterativePencil(s.A, s.E)
        {
            Preconditioner = (a, e) => Map(Build.DenseOfDiagonalVector(1 / ((a * s.A) + (e * s.Mass)).Diagonal())),
        }),
        ["products only"] = (false, s => new MatrixFreePencil(s.Order, Map(s.A), Map(s.Mass))),
        ["symmetric products"] =
            (true, s => new MatrixFreePencil(s.Order, Map(s.A), Map(s.Mass)) { IsSymmetric = true }),
        ["real delegate"] = (false, s => new MatrixFreePencil(s.Order, Map(s.A), Map(s.Mass))
        {
            Solver = (a, e) => Inverse(Build.DenseOfMatrix((a * s.A) + (e * s.Mass))),
        }),
        ["real subclass"] = (false, s => new RealOnlyPencil(s.Pencil)),
    };

    public static TheoryData<string> Names => [.. Ordinary.Keys, .. StructuredSystem.Families.Select(row => row.Data)];

    public static (Pencil Pencil, StructuredSystem System) Of(string name, double growth = 0)
    {
        if (!Ordinary.TryGetValue(name, out var family))
        {
            var structured = StructuredSystem.Of(name, growth);
            return (structured.Whole.Pencil, structured);
        }

        var system = family.IsSymmetric ? Symmetric(growth) : Random(25, seed: 6, growth: 2 * growth);
        var identity = Build.DenseIdentity(system.Order);
        return (family.Create(system), new(system, identity, identity, 0 * system.B));
    }

    public static BlockMap Map(Matrix<double> matrix)
    {
        Matrix<double> plain = Build.DenseOfMatrix(matrix), transpose = plain.Transpose();
        return (x, y, transposed) => ((transposed ? transpose : plain) * x.ToMathNet()).ToBlock().CopyTo(y);
    }

    private static BlockMap Inverse(Matrix<double> matrix)
    {
        var (plain, transpose) = (matrix.LU(), matrix.Transpose().LU());
        return (b, x, transposed) => (transposed ? transpose : plain).Solve(b.ToMathNet()).ToBlock().CopyTo(x);
    }

    private static TestSystem Symmetric(double growth)
    {
        var grid = Grid(5, growth: 15 * growth, inputs: 2, outputs: 3);
        return grid with { E = Build.SparseIdentity(25) + (1e-3 * Grid(5).A) };
    }

    // LYAPACK's standard form, from E = L U.
    private static TransformedPencil Transformed(TestSystem system)
    {
        var lu = Build.DenseOfMatrix(system.Mass).LU();
        return new(system.Pencil, system.Mass * lu.U.Inverse(), lu.U);
    }
}
