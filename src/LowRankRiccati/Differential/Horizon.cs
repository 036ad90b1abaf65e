using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;
using LowRankRiccati.Units;
using LowRankRiccati.Usfs;
using static System.FormattableString;

namespace LowRankRiccati.Differential;

/// <summary>
/// The time grid, and the coefficients on it: evaluated, checked against those at the end, and given a context that
/// keeps its factorisations for as long as the pencil stays the same.
/// </summary>
internal sealed class Horizon(
    DifferentialRiccatiProblem problem, int steps, SolverOptions? options, CancellationToken token) : IDisposable
{
    public const string StepTooLong = "The step is too long for a mode that grows: take more steps.";

    public const string StepMayHaveNoSolution =
        "This step may have no solution: take more steps, or BDF of order 1 after a large terminal cost.";

    private readonly SharedAnalyses analyses = new();
    private RiccatiProblem? first;
    private HorizonUnits? units;
    private (RiccatiProblem Coefficients, double Shift, RiccatiNormalForm Form)? current;

    public double StepSize => (problem.EndTime - problem.StartTime) / steps;

    /// <summary>The time that was asked for last, where any error has happened.</summary>
    public double Time { get; private set; }

    private SolveContext? Context { get; set; }

    /// <summary>Refuses a horizon that is not finite, or whose steps would not advance.</summary>
    public static void Check(double start, double end, int steps)
    {
        if (!(double.IsFinite(end - start) && end - ((end - start) / steps) < end))
        {
            throw new InvalidInputException(
                $"The horizon must be finite and run forwards, but is from {Text.Of(start)} to {Text.Of(end)}.");
        }
    }

    /// <summary>The message of an error, with the time put first.</summary>
    public static string Dated(double time, string message)
    {
        bool startsWithWord = message is [_, var second, ..] && char.IsLower(second);
        string clause = startsWithWord ? char.ToLowerInvariant(message[0]) + message[1..] : message;
        return Invariant($"At t = {time:g6}, {clause}");
    }

    public string Dated(string message) => Dated(Time, message);

    /// <summary>The coefficients so many steps before the end, with the pencil (A + shift E, E).</summary>
    public Instant At(double position, double shift = 0)
    {
        if (position > 0)
            token.ThrowIfCancellationRequested();
        Time = position == steps ? problem.StartTime : problem.EndTime - (position * StepSize);
        var coefficients = problem.At(Time);
        Check(coefficients, first ??= coefficients);
        coefficients = (units ??= new(coefficients)).Apply(coefficients);

        var (pencil, context) = (coefficients.Pencil, Context);
        if (context is null || current?.Coefficients.Pencil != pencil || current?.Shift != shift)
        {
            context?.Dispose();
            var shifted = shift == 0 ? pencil : CombinedPencil.Shifted(pencil, shift);
            Context = context?.For(shifted) ?? new SolveContext(shifted, options, token);
        }

        if (context != Context || current?.Coefficients != coefficients)
            current = (coefficients, shift, new(coefficients, Context!));
        return new(Time, pencil, current!.Value.Form, problem.PencilIncludesEDerivative);
    }

    /// <summary>The state at the end, where E' X E is the terminal cost.</summary>
    public State Terminal()
    {
        var end = At(0);
        var cost = LowRank.Outer(new Block<double>(end.Pencil.Order, 0));
        if (problem.TerminalOutput is { } output)
        {
            int r = output.RowCount;
            var factor = end.Pencil.Import(output, "The terminal output", Quantity.Output, isWide: true);
            const string Name = "The terminal weight";
            cost = problem.TerminalWeight?.RequireShape(Name, r, r, $"the terminal output has {r} rows") is { } weight
                ? factor * LowRank.Of(weight.ToSymmetricBlock(Name))
                : LowRank.Outer(factor);
        }
        else if (problem.TerminalWeight is not null)
        {
            throw new InvalidInputException("The terminal weight needs a terminal output to weigh.");
        }

        return new(end, end.SolutionFor(cost), new(0, 0, 0));
    }

    public void Dispose()
    {
        Context?.Dispose();
        analyses.Dispose();
    }

    private static void Check(RiccatiProblem now, RiccatiProblem end)
    {
        if (now.IsFilter || now.IsDiscrete)
            throw new InvalidInputException("The coefficients must be those of a control problem in continuous time.");
        var (pencil, n, m, q) = (now.Pencil, end.Pencil.Unknowns, end.B.ColumnCount, end.C.RowCount);
        const string Reason = "it has that size at the end of the horizon";
        if (pencil.Unknowns != n)
        {
            throw new InvalidInputException(
                $"A is {pencil.Unknowns} x {pencil.Unknowns}, but it must be {n} x {n}, because {Reason}.");
        }

        now.B.RequireShape("B", end.B.RowCount, m, Reason);
        now.C.RequireShape("C", q, end.C.ColumnCount, Reason);
        if (pencil.Order != end.Pencil.Order)
        {
            throw new InvalidInputException(
                $"E has rank {pencil.Order}, but rank {end.Pencil.Order} at the end of the horizon: "
                + "it must not turn singular, or cease to be.");
        }

        if (pencil != end.Pencil && pencil is SparsePencil { Index: 2 })
            throw new InvalidInputException("A and E have index 2, which is supported only for one constant pencil.");
    }
}
