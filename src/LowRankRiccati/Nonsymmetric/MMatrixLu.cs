using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// G = L U without pivoting, for an M-matrix. Given v > 0 and w = G v, each pivot comes from these and not from the
/// diagonal, as in the GTH algorithm. Then nothing cancels, here or in a solve with a nonnegative right-hand side.
/// </summary>
internal sealed class MMatrixLu
{
    private readonly Block<double> factors;

    public MMatrixLu(ReadOnlyBlock<double> g, (Block<double> V, Block<double> W)? triplet = null) =>
        Factor(factors = g.Clone(), triplet);

    /// <summary>Whether G is a nonsingular M-matrix.</summary>
    public bool HasPositivePivots => factors.Diagonal().All(pivot => pivot > 0 && double.IsFinite(pivot));

    public Block<double> Solve(ReadOnlyBlock<double> b)
    {
        var x = b.Clone();
        Triangular.SolveLeft<double>(factors, Triangle.Lower, x, unitDiagonal: true);
        Triangular.SolveLeft<double>(factors, Triangle.Upper, x);
        return x;
    }

    /// <summary>The u with u'G = 0, if the last pivot alone is zero.</summary>
    public Block<double> LeftNullVector()
    {
        var u = Block<double>.Generate(factors.RowCount, 1, (i, _) => i == factors.RowCount - 1 ? 1 : 0);
        Triangular.SolveLeft(factors.Transposed, Triangle.Lower, u, unitDiagonal: true);
        return u;
    }

    // The leading block and its Schur complement inherit triplets, so the work is in matrix products.
    private static void Factor(Block<double> g, (Block<double> V, Block<double> W)? triplet)
    {
        if (g.RowCount == 1)
        {
            g[0, 0] = triplet?.W[0, 0] / triplet?.V[0, 0] ?? g[0, 0];
            return;
        }

        int k = g.RowCount / 2;
        var (g11, g12, g21) = (g[..k, ..k], g[..k, k..], g[k.., ..k]);
        Factor(g11, triplet is var (v, w) ? (v[..k, ..], w[..k, ..] - (g12 * v[k.., ..])) : null);
        Triangular.SolveLeft<double>(g11, Triangle.Lower, g12, unitDiagonal: true);
        Triangular.SolveRight<double>(g11, Triangle.Upper, g21);
        if (triplet is { } whole)
        {
            var eliminated = whole.W[..k, ..].Clone();
            Triangular.SolveLeft<double>(g11, Triangle.Lower, eliminated, unitDiagonal: true);
            triplet = (whole.V[k.., ..], whole.W[k.., ..] - (g21 * eliminated));
        }

        Factor(g[k.., k..].AddProduct(-1, g21, g12), triplet);
    }
}
