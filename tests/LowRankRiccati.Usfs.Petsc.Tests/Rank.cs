using LowRankRiccati.IO;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs.Petsc.Native;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Usfs.Petsc.Tests;

/// <summary>What the processes under mpirun do. Starting them is slow, so one job makes many checks.</summary>
internal sealed class Rank(PetscSession session, string folder)
{
    public const string Gains = "gains", Hosted = "hosted", Fail = "fail", Mishap = "The disk has gone.";

    private readonly Dictionary<string, Matrix<double>> gains = [];

    public void Do(string job)
    {
        if (job == Fail)
            FailAlone();

        foreach (var problem in Case.For(session.Size))
        {
            var (a, b, c, e) = Mine(problem.System);
            using var pencil = new PetscPencil(session, a, e) { Krylov = problem.IsIterative ? new() : null };
            gains[problem.Name] = session.GatherRows(problem.TallGain(pencil, b, c));
        }

        if (session.Size == 2)
        {
            TakeMatricesOfPetsc();
            DetectStructure();
            RefuseTogether();
        }

        if (session.Rank == 0)
            SystemFile.Save(Path.Join(folder, "gains.mat"), gains);
    }

    // Rank 1 fails while it holds a factorisation, and rank 0 waits for it in a sum.
    private void FailAlone()
    {
        var (a, b, c, _) = Mine(Case.Heat);
        using var pencil = new PetscPencil(session, a);
        Riccati.Solve(new RiccatiProblem(pencil, b, c), options: new() { Progress = new OnRankOne(session, Throw) });

        static void Throw() => throw new IOException(Mishap);
    }

    private void TakeMatricesOfPetsc()
    {
        var (a, b, c, e) = Mine(Case.Flow);
        using Mat matrixA = ToPetsc(a), matrixE = ToPetsc(e);
        using var pencil =
            PetscPencil.FromMatrices(session, matrixA.Handle.DangerousGetHandle(), matrixE.Handle.DangerousGetHandle());
        var gain = Riccati.Solve(new RiccatiProblem(pencil, b, c)).Gain.Transpose();
        gains["FromMatrices"] = session.GatherRows(gain);

        static Mat ToPetsc(MatrixArgument rows) => Mat.Of(rows.ToSparseRows("The matrix"));
    }

    private void DetectStructure()
    {
        // The coupling alone makes the second matrix unstable: each rank's own block is dominant.
        Assert.Equal((true, true), Traits(Case.Heat.A));
        Assert.Equal((true, false), Traits(Matrix<double>.Build.DenseOfArray(new double[,] { { -1, 2 }, { 2, -1 } })));
        Assert.Equal((false, true), Traits(Matrix<double>.Build.DenseOfArray(new double[,] { { -3, 2 }, { 1, -3 } })));

        using var singular = new PetscPencil(session, Rows(Matrix<double>.Build.Dense(2, 2, 1.0)));
        Assert.Throws<SingularMatrixException>(() => singular.Factorize(1.0, 0.0));

        (bool, bool) Traits(Matrix<double> a)
        {
            using var pencil = new PetscPencil(session, Rows(a));
            return (pencil.HasRealSpectrum, pencil.IsProvenStable);
        }
    }

    private void RefuseTogether()
    {
        var (a, b, c, _) = Mine(Case.Heat);
        using var pencil = new PetscPencil(session, a);
        var spoilt = session.Rank == 1 ? b * double.NaN : b;
        Refused("On rank 1: B has a NaN entry", () => Riccati.Solve(new RiccatiProblem(pencil, spoilt, c)));
        Refused("E is singular", () => new PetscPencil(session, a, 0 * a));
        Refused("This method needs all rows", () => Riccati.Solve(new RiccatiProblem(pencil, b, c), new Sda()));

        using var interrupt = new CancellationTokenSource();
        var options = new SolverOptions { Progress = new OnRankOne(session, interrupt.Cancel) };
        Assert.Throws<SolverCanceledException<RiccatiResult>>(() =>
            Riccati.Solve(new RiccatiProblem(pencil, b, c), null, options, interrupt.Token));

        static void Refused(string start, Func<object> work) =>
            Assert.StartsWith(start, Assert.Throws<InvalidInputException>(work).Message);
    }

    private LinearSystem Mine(LinearSystem whole) =>
        new(Rows(whole.A), Rows(whole.B), Rows(whole.C.Transpose()).Transpose(), whole.E is { } e ? Rows(e) : null);

    // Uneven on purpose: of three ranks, the first has few rows.
    private Matrix<double> Rows(Matrix<double> whole)
    {
        int n = whole.RowCount, first = Start(session.Rank);
        return whole.SubMatrix(first, Start(session.Rank + 1) - first, 0, whole.ColumnCount);

        int Start(int rank) => (int)Math.Ceiling(n * Math.Pow((double)rank / session.Size, 2));
    }

    private sealed class OnRankOne(PetscSession session, Action act) : IProgress<SolverProgress>
    {
        public void Report(SolverProgress value)
        {
            if (session.Rank == 1)
                act();
        }
    }
}
