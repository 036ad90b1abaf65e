using System.Numerics;
using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// Doubling for the nonsymmetric equation. With X = U V', the dual solution G = Y Z', M = Z' U and N = V' Y, a step is
/// <code>
/// X += (L U) (I - N M)^-1 (R V)',     L = L^2 + (L U) (I - N M)^-1 N (L' Z)',
/// G += (R' Y) (I - M N)^-1 (L' Z)',   R' = R'^2 + (R' Y) (I - M N)^-1 M (R V)'.
/// </code>
/// Both starts have the same form, with other blocks for the four products.
/// </summary>
internal static class NonsymmetricSda
{
    /// <summary>Ends when the run stops drawing.</summary>
    public static IEnumerable<(DiagonalPlusLowRank X, double Change)> Iterates(
        NonsymmetricEquation equation, Sda method, Truncation truncation)
    {
        var (l, r, toX, toG, m, n) = method.AffineStart ? AffineStart(equation, method) : CayleyStart(equation, method);
        var (x, g) = (equation.Zero, equation.Zero.Transposed);
        while (true)
        {
            var update = toX with { U = toX.U * InverseOfIdentityMinus(n * m) };
            x = truncation.Of(x + update, isSolution: true);
            yield return (x, update.LowRankNorm() / x.LowRankNorm());

            var images = toG();
            var dualUpdate = images with { U = images.U * InverseOfIdentityMinus(m * n) };
            var dual = g = truncation.Of(g + dualUpdate);
            var (left, right) = (l.Plus(update.U * n, images.V), r.Plus(toX.V, dualUpdate.U * m));
            (m, n) = (x.Left.Inner(g.V, x.U), x.Right.Inner(x.V, g.U));
            toX = new(left.Times(x.U), right.Times(x.V));
            toG = () => new(right.Times(dual.U, transposed: true), left.Times(dual.V, transposed: true));
            (l, r) = (left.Squared(), right.Squared());
        }
    }

    private static Start CayleyStart(NonsymmetricEquation equation, Sda method)
    {
        var (left, right, b, c) = (equation.Left, equation.Right, equation.B, equation.C);
        double g = method.CayleyParameter ?? CayleyParameter.For([.. Spectrum(left, true), .. Spectrum(right, true)]);
        Block<double> u = left.Solve(-g, c.U), v = right.Solve(-g, c.V);
        return new(
            RecursiveOperator.Cayley(left, g),
            RecursiveOperator.Cayley(right, g),
            new(Math.Sqrt(2 * g) * u, -Math.Sqrt(2 * g) * v),
            () => new(-Math.Sqrt(2 * g) * Dual(right, g, b.U), -Math.Sqrt(2 * g) * Dual(left, g, b.V)),
            -left.Rows.Inner(b.V, u),
            right.Rows.Inner(v, b.U));
    }

    private static Start AffineStart(NonsymmetricEquation equation, Sda method)
    {
        var (left, right, b, c) = (equation.Left, equation.Right, equation.B, equation.C);
        double g = method.CayleyParameter
            ?? (Spectrum(right, false).Max(z => z.Magnitude) is > 0 and var top ? top : 1);
        var u = left.Solve(-g, c.U);
        return new(
            RecursiveOperator.Resolvent(left, g, 0, g),
            RecursiveOperator.Affine(right, -1, -1 / g),
            new(u, right.SolveM(c.V.Clone())),
            () => new(b.U, -Dual(left, g, b.V)),
            -1 / g * left.Rows.Inner(b.V, u),
            new(c.V.ColumnCount, b.U.ColumnCount));
    }

    private static Block<double> Dual(ClosedLoop loop, double g, ReadOnlyBlock<double> b) =>
        loop.Adjoint.M(loop.Adjoint.Solve(-g, b));

    private static Complex[] Spectrum(ClosedLoop loop, bool withSmallEnd) =>
        CayleyParameter.Spectrum(Equation.Lyapunov(loop, LowRank.Outer(loop.B)), withSmallEnd);

    private static Block<double> InverseOfIdentityMinus(Block<double> product)
    {
        var identity = Block<double>.Identity(product.RowCount);
        return new Lu<double>(identity - product).Solve(identity);
    }

    // ToX has the factors L U and R V. ToG has R' Y and L' Z, which the last step does not need.
    private sealed record Start(
        RecursiveOperator L,
        RecursiveOperator R,
        DiagonalPlusLowRank ToX,
        Func<DiagonalPlusLowRank> ToG,
        Block<double> M,
        Block<double> N);
}
