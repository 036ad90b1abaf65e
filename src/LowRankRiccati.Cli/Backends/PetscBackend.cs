using LowRankRiccati.Cli.Output;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.IO;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs;
using LowRankRiccati.Usfs.Petsc;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Backends;

/// <summary>One rank of an MPI run. It generates its rows of a model, or cuts them from the files' matrices.</summary>
internal sealed class PetscBackend(PetscSession session) : Backend, IDisposable
{
    private readonly HashSet<Matrix<double>?> generated = new(ReferenceEqualityComparer.Instance);
    private PetscPencil? pencil;

    public override LinearSystem Model(string name, int? size)
    {
        var part = ModelSystems.CreatePart(name, size, session.Rank, session.Size);
        generated.UnionWith([part.A, part.B, part.C, part.E]);
        return part;
    }

    public override string SourceOfModel(string name) => $"model {name}, part {session.Rank + 1} of {session.Size}";

    public override Pencil Pencil(Matrix<double> a, Matrix<double>? e, bool isIterative)
    {
        int n = a.ColumnCount;
        (a, e) = (Share(a, "A", n, isWide: false), e is null ? null : Share(e, "E", n, isWide: false));
        return pencil = new(session, a, e) { Krylov = isIterative ? new() : null };
    }

    public override Matrix<double> Share(Matrix<double> matrix, string name, int n, bool isWide)
    {
        if (n < session.Size)
            throw new InvalidInputException($"There are more ranks than the {Format.Count(n, "row")} of A.");
        if (generated.Contains(matrix))
            return matrix;
        if ((isWide ? matrix.ColumnCount : matrix.RowCount) != n)
        {
            throw new InvalidInputException(
                $"{name} is {Format.Shape(matrix)}, but it must have {n} {(isWide ? "columns" : "rows")}.");
        }

        var (first, count) = session.ShareOf(n);
        return isWide
            ? matrix.SubMatrix(0, matrix.RowCount, first, count)
            : matrix.SubMatrix(first, count, 0, matrix.ColumnCount);
    }

    public override Answer Described(Answer answer) => answer with
    {
        Order = (int)session.Gather(pencil!.Order).Sum(),
        GainNorm = session.Gather(answer.GainNorm).Aggregate(double.Hypot),
    };

    public override OrderedDictionary<string, Matrix<double>> Collect(Answer answer)
    {
        var matrices = answer.Variables();
        if (answer.Solution is { } x)
            matrices["Z"] = session.GatherRows(x.Z) ?? x.Z;
        if (answer.Gain is { } k && session.GatherRows(answer.IsFilter ? k : k.Transpose()) is { } tall)
            matrices["K"] = answer.IsFilter ? tall : tall.Transpose();
        return matrices;
    }

    public override void AsWriter(Action work) => session.Checked(() =>
    {
        try
        {
            if (session.Rank == 0)
                work();
            return true;
        }
        catch (MatrixFileException error)
        {
            throw new InvalidInputException(error.Message);
        }
    });

    public override long PeakMemory() => (long)session.Gather(base.PeakMemory()).Max();

    public void Dispose() => pencil?.Dispose();
}
