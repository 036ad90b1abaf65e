using System.CommandLine;
using System.Diagnostics;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Solving;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Backends;

/// <summary>Where the large matrices live: by default in this process, which holds all their rows.</summary>
internal class Backend
{
    private const string OptionName = "--backend";

    public static Option<string> Option() =>
        OptionOf.Choice(OptionName, "petsc spreads the rows over the ranks of mpirun", "managed", "petsc");

    public static bool IsPetsc(ParseResult parsed) =>
        parsed.GetResult(OptionName)?.Tokens is [.., var word]
        && word.Value.Equals("petsc", StringComparison.OrdinalIgnoreCase);

    /// <summary>A built-in system, or as much of it as this process needs.</summary>
    public virtual LinearSystem Model(string name, int? size) => ModelSystems.Create(name, size);

    /// <summary>What the summary says of the matrices of <see cref="Model"/>.</summary>
    public virtual string SourceOfModel(string name) => $"model {name}";

    public virtual Pencil Pencil(Matrix<double> a, Matrix<double>? e, bool isIterative) =>
        isIterative ? new IterativePencil(a, e) : new SparsePencil(a, e);

    /// <summary>This process's share of a matrix with n rows or, if it is wide, n columns.</summary>
    public virtual Matrix<double> Share(Matrix<double> matrix, string name, int n, bool isWide) => matrix;

    /// <summary>The answer with the figures of the whole matrices.</summary>
    public virtual Answer Described(Answer answer) => answer;

    /// <summary>The whole matrices by name, in the process that writes.</summary>
    public virtual OrderedDictionary<string, Matrix<double>> Collect(Answer answer) => answer.Variables();

    /// <summary>Does the work in the process that writes. If it fails, so do the others.</summary>
    public virtual void AsWriter(Action work) => work();

    /// <summary>In bytes, of the process that needed most.</summary>
    public virtual long PeakMemory()
    {
        using var process = Process.GetCurrentProcess();
        return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
    }
}
