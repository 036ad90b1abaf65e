using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Discrete;

/// <summary>
/// Evaluates the normal form in discrete time, through products with A and E:
/// <code>F X F' - M X M' + W T W' - F X B (J + B' X B)^-1 B' X F' = 0.</code>
/// X closes the loop further, by the feedback F X B (J + B' X B)^-1. A Stein equation has no B.
/// </summary>
internal static class DiscreteTerms
{
    public static Block<double> Feedback(Equation equation, LowRank x) =>
        equation.Loop.F(Optimum(equation, x).GainOf(x.Factor)).Add(1, equation.Loop.K);

    public static double ResidualNorm(Equation equation, LowRank x)
    {
        var (loop, k) = (equation.Loop, x.Rank);
        var r = equation.Rows.TriangularFactor(
            Block<double>.SideBySide(loop.F(x.Factor), loop.M(x.Factor), equation.Constant.Factor));
        var residual = Optimum(equation, x).RestOf(r.Columns(..k)) - (x with { Factor = r.Columns(k..(2 * k)) })
            + (equation.Constant with { Factor = r.Columns((2 * k)..) });
        return residual.ToDense().Norm();
    }

    /// <summary>The residual times O, given X [M'O, F'O, B], and the norms of its terms.</summary>
    public static (Block<double> Residual, (double All, double Quadratic) Terms) Apply(
        Equation equation, ReadOnlyBlock<double> o, Block<double> products)
    {
        var (loop, rows, k) = (equation.Loop, equation.Rows, o.ColumnCount);
        Block<double> xm = products.Columns(..k), xf = products.Columns(k..(2 * k)), xb = products.Columns((2 * k)..);
        var weight = new Lu<double>(rows.Inner(loop.B, xb).Add(1, equation.Inputs.Core));
        var quadratic = loop.F(xb * weight.Solve(rows.Inner(loop.B, xf)));
        var residual = equation.Constant.Times(o, rows);
        double terms = rows.Norm(residual) + rows.Norm(quadratic);
        residual.Add(-1, quadratic).Add(1, loop.F(xf)).Add(-1, loop.M(xm));

        // Random signs undo the cancellation within each product.
        terms += rows.Norm(loop.F(rows.WithRandomSigns(xf))) + rows.Norm(loop.M(rows.WithRandomSigns(xm)));
        return (residual, (terms / Math.Sqrt(k), rows.Norm(quadratic) / Math.Sqrt(k)));
    }

    private static Minimization Optimum(Equation equation, LowRank x) =>
        Minimization.Weighted(equation.Rows.Inner(x.Factor, equation.Loop.B), x.Signs, equation.InputSigns);
}
