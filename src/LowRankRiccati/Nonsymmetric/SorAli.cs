using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>SORALI of Du and Yan: two triangular solves per step, and no factorisation.</summary>
public sealed record SorAli : LinearIteration
{
    /// <summary>With the default of 1, this is the method MALI. Convergence is proved up to 1.</summary>
    public double Relaxation
    {
        get;
        init => field = Require.FinitePositive(value, "The relaxation");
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
