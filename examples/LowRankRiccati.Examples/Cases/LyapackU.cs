using System.Numerics;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

/// <summary>LYAPACK's demonstrations of its user-supplied functions: each operation on a random block.</summary>
internal abstract class LyapackU(string name, string summary) : Case(name, summary)
{
    private static readonly Complex[] Shifts = [-1, new(-2, 3), new(-2, -3)];

    protected static void TryOperations(Report report, Pencil pencil)
    {
        report.Note("The guide prints no figures: the errors should be small.");
        foreach (var check in Conformance.Check(pencil, Shifts).Checks)
            report.AtMost(check.Operation.Replace(".Solve", ""), null, check.Error, 1e-11);
    }
}

internal sealed class LyapackU1() : LyapackU("lyapack-u1", "LYAPACK's demo_u1: the general sparse family, n = 400")
{
    public override void Run(Report report, Input input)
    {
        var a = Lyapack.Convection(20).A;
        var shuffle = new Permutation(Combinatorics.GeneratePermutation(a.RowCount, new Random(1)));
        var scattered = Matrix<double>.Build.SparseOfIndexed(
            a.RowCount,
            a.RowCount,
            a.EnumerateIndexed(Zeros.AllowSkip)
                .Select(entry => (shuffle[entry.Item1], shuffle[entry.Item2], entry.Item3)));

        report.Note("The unknowns are in random order. The factorisation reorders them, unseen by the caller.");
        TryOperations(report, new SparsePencil(scattered));
    }
}

internal sealed class LyapackU2() : LyapackU("lyapack-u2", "LYAPACK's demo_u2: QMR with incomplete LU, n = 900")
{
    public override void Run(Report report, Input input) => TryOperations(
        report,
        new IterativePencil(Lyapack.Convection(30).A)
        {
            DropTolerance = 1e-2,
            Krylov = new()
            {
                Method = KrylovMethod.Qmr,
                MaxIterations = 50,
                Tolerance = 1e-15,
                RebuildPreconditioner = true,
            },
        });
}

internal sealed class LyapackU3() : LyapackU("lyapack-u3", "LYAPACK's demo_u3: a mass matrix, transformed away")
{
    public override void Run(Report report, Input input)
    {
        var (a, b, c, e) = ModelSystems.HeatPlate(10);
        var lower = Matrix<double>.Build.DenseOfMatrix(e).Cholesky().Factor;
        var standardForm = new TransformedPencil(new SparsePencil(a, e), lower, lower.Transpose());

        report.Note("The heated plate, n = 341, stands in for the guide's steel rail.");
        TryOperations(report, standardForm);
        double distance = Measures.Distance(
            Riccati.Solve(a, b, c, e).Gain, Riccati.Solve(new RiccatiProblem(standardForm, b, c)).Gain);
        report.AtMost("Distance to the untransformed gain", null, distance, 1e-7);
    }
}
