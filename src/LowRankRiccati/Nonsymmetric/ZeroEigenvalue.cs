using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// Rids H of the eigenvalue zero, given H v = 0 and X v1 = v2. Each device returns the new equation and the way from
/// its solution to X (Wang, Wang and Li, Deflating irreducible singular M-matrix algebraic Riccati equations, 2011).
/// </summary>
internal static class ZeroEigenvalue
{
    /// <summary>H + eta v p' with p'v = 1 has the eigenvalue eta instead, and the same X.</summary>
    public static (GraphEquation, Func<Block<double>, Block<double>>) Shift(
        GraphEquation equation, Block<double> v, double eta)
    {
        var ones = Block<double>.Generate(1, v.RowCount, (_, _) => 1);
        return (equation with { H = equation.H.Clone().AddProduct(eta / v.Entries().Sum(), v, ones) }, x => x);
    }

    /// <summary>A Gauss transformation, with the largest entry of v1 as its pivot.</summary>
    public static (GraphEquation, Func<Block<double>, Block<double>>) Eliminate(GraphEquation equation, Block<double> v)
    {
        var (h, n) = equation;
        int pivot = Enumerable.Range(0, n).MaxBy(i => v[i, 0]), order = h.RowCount - 1;
        var multipliers = Block<double>.Generate(order, 1, (i, _) => v[Kept(i), 0] / v[pivot, 0]);
        var rest = Block<double>.Generate(
            order, order, (i, j) => h[Kept(i), Kept(j)] - (multipliers[i, 0] * h[pivot, Kept(j)]));
        var (s, t) = (multipliers[..(n - 1), ..], multipliers[(n - 1).., ..]);
        return (new(rest, n - 1), z => Block<double>.SideBySide(z.Columns(..pivot), t - (z * s), z.Columns(pivot..)));

        int Kept(int i) => i < pivot ? i : i + 1;
    }

    /// <summary>The reflection that takes v to a negative multiple of e1. The other sign can fail.</summary>
    public static (GraphEquation, Func<Block<double>, Block<double>>) Reflect(GraphEquation equation, Block<double> v)
    {
        var (normal, n) = (v.Clone(), equation.N);
        normal[0, 0] += v.Norm();
        normal.Scale(1 / normal.Norm());
        var reflected = equation.H.Clone().AddProduct(-2, normal, normal.Transposed * equation.H);
        reflected.AddProduct(-2, reflected * normal, normal.Transposed);
        return (new(reflected[1.., 1..], n - 1), Recover);

        Block<double> Recover(Block<double> z)
        {
            var (h1, h2) = (normal[..n, ..], normal[n.., ..]);
            var x = Block<double>.SideBySide(new Block<double>(z.RowCount, 1), z);
            var f = h2 - (x * h1);
            return x.AddProduct(2 / (1 - (2 * h2.Inner(f))), f, (h1 + (x.Transposed * h2)).Transposed);
        }
    }
}
