using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Iteration;

/// <summary>Solves an equation on the span of a factor, which is usually much better than the factor itself.</summary>
internal static class Galerkin
{
    /// <summary>The projected solution U Y U', or null if the projected equation has none.</summary>
    public static LowRank? Project(Equation equation, LowRank x)
    {
        if (x.Rank == 0)
            return null;

        var (loop, rows) = (equation.Loop, equation.Rows);
        var span = LowRank.Outer(x.Factor).Compress(Math.Pow(1e-9 * rows.Norm(x.Factor), 2), rows);
        var u = rows.Qr(span.Factor).ThinQ();
        try
        {
            // H Y + Y H' + Q - Y G Y = 0, once U' M U is divided out.
            var mass = new Lu<double>(rows.Inner(u, loop.M(u)));
            var h = mass.Solve(rows.Inner(u, loop.F(u)));
            var q = (equation.Constant with { Factor = mass.Solve(rows.Inner(u, equation.Constant.Factor)) }).ToDense();
            var g = (equation.Inputs with { Factor = rows.Inner(u, loop.B) }).ToDense();
            var y = equation.IsQuadratic ? DenseCare.Solve(h.Transposed.ToBlock(), g, q) : DenseLyapunov.Solve(h, q);
            return u * (equation.IsSemidefinite ? LowRank.Outer(Cholesky.Pivoted(y, droppedTrace: 0)) : LowRank.Of(y));
        }
        catch (Exception exception) when (exception is SolverException or ArithmeticException)
        {
            // Projection keeps neither stability nor stabilisability in general.
            return null;
        }
    }
}
