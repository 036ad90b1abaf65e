using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Cli.Output;
using LowRankRiccati.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>An equation as the dense solvers take it. A Gramian is the Riccati solution without a gain.</summary>
internal sealed record DenseEquation(Matrix<double> A, Matrix<double>? E, RiccatiTerms Terms)
{
    private const int LargestAutomaticOrder = 3000;

    private static readonly string[] LowRankOptions =
        ["--shifts", "--initial-gain", "--max-rank", "--truncation", "--linear-solver"];

    private int Order => A.RowCount;

    // No factor is narrow if the constant term has full rank. Constraints, the zero rows of E, need the sparse solvers.
    private bool IsBestDense => Order <= Math.Min(LargestAutomaticOrder, DenseRiccatiMethod.LargestOrder)
        && (Terms.IsFilter ? Terms.B.ColumnCount : Terms.C.RowCount) >= Order
        && E?.RowAbsoluteSums().Contains(0) is not true;

    public static DenseEquation Gramian(
        Matrix<double> a, Matrix<double>? e, Matrix<double> port, Matrix<double>? q, bool isDual, bool isDiscrete)
    {
        var none = Matrix<double>.Build.Dense(a.RowCount, 0);
        var (b, c) = isDual ? (none, port) : (port, none.Transpose());
        return new(a, e, new RiccatiTerms(IsFilter: !isDual, b, c, q, R: null, S: null) { IsDiscrete = isDiscrete });
    }

    /// <summary>Whether the method of this name solves the equation densely.</summary>
    public bool IsChosen(Invocation call, string method)
    {
        string? lowRankOption = call.GivenOptions
            .FirstOrDefault(LowRankOptions.Contains, call.Backend is PetscBackend ? "--backend petsc" : null);
        if (method is "schur" && lowRankOption is not null)
            throw new InvalidInputException($"--method schur takes no {lowRankOption}.");
        return method is "schur" || (method is "auto" or "sda" && lowRankOption is null && IsBestDense);
    }

    /// <summary>Solves the control form, of which a filter is the dual.</summary>
    public DenseRiccatiResult Solve(DenseRiccatiMethod? method, SolverOptions options, CancellationToken token)
    {
        RequireFit();
        var (a, e, b, c) = Terms.IsFilter
            ? (A.Transpose(), E?.Transpose(), Terms.C.Transpose(), Terms.B.Transpose())
            : (A, E, Terms.B, Terms.C);
        c = Matrix<double>.Build.DenseOfMatrix(c);
        var q = c.TransposeThisAndMultiply(Terms.Q is null ? c : Terms.Q * c);
        return Terms.IsDiscrete
            ? DenseDare.Solve(a, b, q, Terms.R, e, Terms.S, method, options, token)
            : DenseCare.Solve(a, b, q, Terms.R, e, Terms.S, method, options, token);
    }

    public Answer AnswerOf(DenseRiccatiResult result, bool feedbackOnly) => new(
        Solution: null, result.Gain.RowCount == 0 ? null : Terms.IsFilter ? result.Gain.Transpose() : result.Gain)
    {
        X = feedbackOnly ? null : result.X,
    };

    // Before C' Q C is formed, and under the names that the user knows.
    private void RequireFit()
    {
        string? misfit =
            A.ColumnCount != Order ? $"A is {Format.Shape(A)}, but it must be square"
            : Terms.B.RowCount != Order ? $"B has {Terms.B.RowCount} rows, but A has order {Order}"
            : Terms.C.ColumnCount != Order ? $"C has {Terms.C.ColumnCount} columns, but A has order {Order}"
            : Order > DenseRiccatiMethod.LargestOrder
                ? $"A has order {Order}, but a dense method fits in this memory only up to "
                    + $"{DenseRiccatiMethod.LargestOrder}"
            : null;
        if (misfit is not null)
            throw new InvalidInputException($"{misfit}.");
    }
}
