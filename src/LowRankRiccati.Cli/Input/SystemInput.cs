using System.Text.Json.Nodes;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.IO;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Input;

/// <summary>
/// The matrices that the command line names, from files or a model. It hands them out by their role in an equation,
/// and remembers what it used for each letter.
/// </summary>
internal sealed class SystemInput(
    SystemFile files, string? modelSource, OrderedDictionary<string, Matrix<double>> model, string[] ignored)
{
    private static readonly string[] Weights = ["Q", "R", "S"];
    private static readonly string[] Letters = ["M", "K", "A", "E", "B", "C", "D", .. Weights];

    private readonly HashSet<string> named = [];
    private readonly OrderedDictionary<string, (Matrix<double>? Matrix, string Source)> used = [];
    private readonly Dictionary<string, string> derived = [];
    private readonly List<string> notices = [];

    /// <summary>Every file that was named, and that no output may replace.</summary>
    public SystemFile Files { get; private set; } = files;

    /// <summary>What the user calls the system, without its folders.</summary>
    public required string Name { get; init; }

    public IEnumerable<string> Names => model.Keys.Union(Files.MatrixNames).Except(ignored);

    public IReadOnlyDictionary<string, string> Skipped => Files.Skipped;

    public int Order => this["A"].RowCount;

    private bool IsSecondOrder => derived.ContainsKey("A");

    public Matrix<double> this[string name] =>
        ignored.Contains(name) && !derived.ContainsKey(name)
            ? throw new InvalidInputException($"The equation needs {name}, so it cannot be ignored.")
            : model.GetValueOrDefault(name) ?? Files[name];

    public string SourceOf(string name) =>
        derived.GetValueOrDefault(name) ?? Files.SourceOf(name) ?? modelSource!;

    /// <summary>Takes one matrix from <c>FILE[:VARIABLE]</c>. A weight named so must be used.</summary>
    public void Replace(string name, string place)
    {
        Files = Files.With(name, place);
        model.Remove(name);
        named.Add(name);
    }

    /// <summary>A matrix beside the system's own, which its file may hold under <paramref name="usualName"/>.</summary>
    public Matrix<double> Extra(string name, string place, string usualName)
    {
        Replace(name, SystemFile.Empty.With(usualName, place).SourceOf(usualName)!);
        return Use(name);
    }

    public Matrix<double> Use(string name)
    {
        used[name] = (this[name], SourceOf(name));
        return this[name];
    }

    /// <summary>A, and E unless it is the identity. Without A, M and K make a second-order system.</summary>
    public (Matrix<double> A, Matrix<double>? E) Pencil()
    {
        if (!Has("A") && Has("M") && Has("K"))
            ToFirstOrder();
        else if (named.Overlaps(["M", "K"]))
            throw new InvalidInputException("-M and -K belong to a second-order system, which has both and no A.");

        var a = Use("A");
        if (Has("E") && this["E"] is not { RowCount: 0, ColumnCount: 0 })
            return (a, Use("E"));
        used["E"] = (null, "identity");
        if (Has("M"))
            notices.Add($"M is ignored; if it is the mass matrix, add -E {SourceOf("M")}.");
        return (a, null);
    }

    /// <summary>B or C with its weight Q. Where that matrix is missing, Q weighs the states.</summary>
    public (Matrix<double> Port, Matrix<double>? Q) WeightedPort(string name)
    {
        if (!Has(name) && Has("Q"))
        {
            used[name] = (null, "identity, so Q weighs the states");
            return (Matrix<double>.Build.SparseIdentity(Order), Weight("Q", Order, Order) ?? this[name]);
        }

        var port = Use(name);
        int count = name is "C" ? port.RowCount : port.ColumnCount;
        return (port, Weight("Q", count, count));
    }

    /// <summary>
    /// The matrix if it has this shape. Otherwise it is refused if it was named by an option, and ignored with a
    /// notice if it was merely found.
    /// </summary>
    public Matrix<double>? Weight(string name, int rows, int columns)
    {
        if (name is not "D")
            used[name] = (null, name is "S" ? "zero" : "identity");
        if (!Has(name) || (name is "D" && IsSecondOrder))
            return null;

        // A complex matrix may well be meant as this term, so it goes on to be refused.
        bool isOther = Skipped.TryGetValue(name, out string? what) && what is not "complex";
        if (!isOther && (this[name].RowCount, this[name].ColumnCount) == (rows, columns))
            return Use(name);

        string misfit = $"is {(isOther ? what : Format.Shape(this[name]))}, but it must be {rows} x {columns}";
        if (named.Contains(name))
            throw new InvalidInputException($"{name} in {SourceOf(name)} {misfit}.");
        notices.Add($"{name} is ignored: it {misfit} to enter this equation.");
        return null;
    }

    /// <summary>Adds a remark to what the summary says of a letter.</summary>
    public void Remark(string name, string remark) => used[name] = (used[name].Matrix, $"{used[name].Source}{remark}");

    /// <summary>Reports what stands for each letter, once the equation has taken all that it needs.</summary>
    public void Describe(Report report)
    {
        foreach (string name in Weights.Where(name => Has(name) && !used.ContainsKey(name)))
        {
            notices.Add(named.Contains(name)
                ? throw new InvalidInputException($"This equation has no {name}, so leave out -{name}.")
                : $"{name} is ignored: this equation has no such term.");
        }

        foreach (string name in Letters.Where(name => named.Contains(name) && !used.ContainsKey(name)))
            notices.Add($"-{name} is ignored: this equation has no {name}.");

        foreach (string name in Weights.Where(used.ContainsKey).Concat(IsSecondOrder ? ["Cp", "Cv"] : []))
        {
            if (!Has(name) && Names.FirstOrDefault(n => n.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } near)
                notices.Add($"{near} is ignored: to enter this equation it must be called {name}.");
        }

        JsonObject matrices = [];
        foreach (string name in Letters.Where(used.ContainsKey).Union(used.Keys))
        {
            var (matrix, source) = used[name];
            matrices[name] = matrix is null ? new JsonObject { ["source"] = source } : Format.Json(matrix, source);
            report.Line($"  {name}", matrix is null ? source : $"{Format.Shape(matrix),-16} {source}");
        }

        report.Set("matrices", matrices);
        notices.ForEach(report.Notice);
    }

    // B and C that have the size of the first-order system already stay as they are.
    private void ToFirstOrder()
    {
        if (Has("E") && this["E"] is not { RowCount: 0, ColumnCount: 0 })
        {
            throw new InvalidInputException(
                $"A second-order system has no E; if it is the damping, add -D {SourceOf("E")} --ignore E.");
        }

        var system = new SecondOrderSystem(Use("M"), Has("D") ? Use("D") : null, Use("K"));
        int n = this["M"].RowCount;
        Derive("A", system.A, Has("D") ? "[0 I; -K -D], for the state [x; x']" : "[0 I; -K 0], for the state [x; x']");
        Derive("E", system.E, "[I 0; 0 M]");
        if (Has("B") && this["B"].RowCount != 2 * n)
            Derive("B", system.Inputs(this["B"]), $"[0; {SourceOf("B")}]");
        if (Has("C") && Has("Cp"))
            throw new InvalidInputException("Both C and Cp measure the positions; add --ignore C to use Cp.");

        string positions = Has("C") ? "C" : "Cp";
        if (Has("Cv") || (Has(positions) && this[positions].ColumnCount != 2 * n))
        {
            var outputs = system.Outputs(Has(positions) ? this[positions] : null, Has("Cv") ? this["Cv"] : null);
            Derive("C", outputs, $"[{Place(positions)}, {Place("Cv")}]");
        }

        string Place(string name) => Has(name) ? SourceOf(name) : "0";

        void Derive(string name, Matrix<double> matrix, string source) =>
            (model[name], derived[name]) = (matrix, source);
    }

    private bool Has(string name) => derived.ContainsKey(name)
        || (!ignored.Contains(name) && (model.ContainsKey(name) || Files.SourceOf(name) is not null));
}
