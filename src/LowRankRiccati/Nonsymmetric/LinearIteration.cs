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
