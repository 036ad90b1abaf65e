using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// An iteration that rises linearly from X = 0, for strongly dominant diagonals. It ends once the residual relative to
/// B is within the tolerance, 1e-12 by default.
/// </summary>
public abstract record LinearIteration : MMatrixMethod
{
    private protected LinearIteration()
        : base(1e-12, maxSteps: 2000)
    {
    }

    /// <summary>The next iterate, or null after a breakdown.</summary>
    internal abstract Block<double>? Step(MMatrixEquation equation, Block<double> x);

    internal override Limit<(Block<double> X, Block<double>? Y)> Iterate(MMatrixEquation equation) =>
        Run(equation.Graph.Zero, x => Step(equation, x), x => equation.Graph.Measure(x).AboveRounding)
            .Select(x => (x, (Block<double>?)null));

    /// <summary>Solves (g I + A - X C) Z = Z (g I - D) + B so many times for the Z on the left, from Z = X.</summary>
    private protected static Block<double>? CorrectFromLeft(MMatrixEquation equation, Block<double> x, int times)
    {
        var graph = equation.Graph;
        if (Lu<double>.TryCreate((-graph.Quotient(x)).Shifted(Shift(equation))) is not { } lu)
            return null;

        var next = x;
        for (int k = 0; k < times; k++)
            next = lu.Solve((Shift(equation) * next).AddProduct(-1, next, graph.A11).Add(1, graph.A21));
        return next;
    }

    private protected static double Shift(MMatrixEquation equation) => Math.Max(equation.Alpha, equation.Beta);
}

/// <summary>ALI, the alternately linearised implicit iteration: two factorisations per step.</summary>
public sealed record Ali : LinearIteration
{
    internal override Block<double>? Step(MMatrixEquation equation, Block<double> x) =>
        Lu<double>.TryCreate(equation.Graph.Restriction(x).Shifted(Shift(equation)))
            ?.Solve(equation.Graph.Residual(x).Transposed.ToBlock(), transposed: true) is { } correction
            ? CorrectFromLeft(equation, correction.Transposed.ToBlock().Add(1, x), times: 1)
            : null;
}

/// <summary>MLI, the modified linearised implicit iteration of Lu and Ma (2015): one factorisation per step.</summary>
public sealed record Mli : LinearIteration
{
    /// <summary>The solves with each factorisation, 4 by default. With 1, this is the method LI.</summary>
    public int Solves
    {
        get;
        init => field = Require.Positive(value, "The number of solves");
    } = 4;

    internal override Block<double>? Step(MMatrixEquation equation, Block<double> x) =>
        CorrectFromLeft(equation, x, Solves);
}

/// <summary>SORALI of Du and Yan: two triangular solves per step, and no factorisation.</summary>
public sealed record SorAli : LinearIteration
{
    /// <summary>With the default of 1, this is the method MALI. Convergence is proved up to 1.</summary>
    public double Relaxation
    {
        get;
        init => field = Require.NonNegative(Require.Positive(value, "The relaxation"), "The relaxation");
    } = 1;

    internal override Block<double> Step(MMatrixEquation equation, Block<double> x)
    {
        var (graph, n) = (equation.Graph, equation.N);
        var half = graph.Residual(x);
        Triangular.SolveRight<double>(Splitting(equation.M[..n, ..n], equation.Alpha), Triangle.Lower, half);
        var correction = graph.Residual(half.Add(1, x));
        Triangular.SolveLeft<double>(Splitting(equation.M[n.., n..], equation.Beta), Triangle.Lower, correction);
        return correction.Add(1, half);
    }

    private Block<double> Splitting(Block<double> a, double shift) =>
        Block<double>.Generate(a.RowCount, a.RowCount, (i, j) => i == j ? shift + (a[i, i] / Relaxation) : a[i, j]);
}
