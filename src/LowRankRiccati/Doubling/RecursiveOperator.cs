using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Doubling;

/// <summary>
/// A square matrix known by its products. Doubling squares it and adds a term of low rank at each step, so after k
/// steps one product takes 2^k products with the first. They work in place, to spare memory traffic.
/// </summary>
/// <param name="rows">The rows of the blocks that it acts on.</param>
/// <param name="apply">Overwrites a block with its product with the matrix, or with its transpose.</param>
/// <param name="depth">The number of squarings so far.</param>
internal sealed class RecursiveOperator(Rows rows, Action<Block<double>, bool> apply, int depth = 0)
{
    // A small matrix is formed once the recursion gets dear. That also keeps its rounding errors from compounding.
    private const int LargestFormed = 300;
    private const int DepthBeforeForming = 2;

    /// <summary>s I + t (F - g M)^-1 M.</summary>
    public static RecursiveOperator Resolvent(ClosedLoop loop, double g, double s, double t)
    {
        StepWorkspace forward = new(loop.B), backward = new(loop.K);
        return new(loop.Rows, (x, transposed) =>
        {
            var product = transposed
                ? backward.TimesM(loop.Adjoint, Solve(loop.Adjoint, backward, x))
                : Solve(loop, forward, forward.TimesM(loop, x));
            (s == 1 ? x : x.Scale(s)).Add(t, product);
        });

        Block<double> Solve(ClosedLoop side, StepWorkspace workspace, Block<double> x) =>
            workspace.Solve(side, -g, side.K.IsEmpty ? x : Block<double>.SideBySide(x, side.K), x.ColumnCount, 0);
    }

    /// <summary>(F - g M)^-1 (F + g M), which takes the left half plane to the unit disc.</summary>
    public static RecursiveOperator Cayley(ClosedLoop loop, double g) => Resolvent(loop, g, 1, 2 * g);

    /// <summary>s I + t M^-1 F.</summary>
    public static RecursiveOperator Affine(ClosedLoop loop, double s, double t) => new(loop.Rows, (x, transposed) =>
    {
        loop.Context.CancellationToken.ThrowIfCancellationRequested();
        var product = transposed ? loop.Adjoint.F(loop.Adjoint.SolveM(x)) : loop.SolveM(loop.F(x));
        x.Scale(s).Add(t, product);
    });

    public Block<double> Times(ReadOnlyBlock<double> x, bool transposed = false)
    {
        var product = x.Clone();
        if (!product.IsEmpty)
            apply(product, transposed);
        return product;
    }

    public RecursiveOperator Squared()
    {
        if (rows.Count > LargestFormed || depth < DepthBeforeForming)
            return new(rows, apply + apply, depth + 1);

        var matrix = Times(Block<double>.Identity(rows.Count));
        var square = matrix * matrix;
        return new(rows, (x, transposed) => (new Operand<double>(square, transposed) * x).CopyTo(x), depth + 1);
    }

    /// <summary>This plus U V'.</summary>
    public RecursiveOperator Plus(ReadOnlyBlock<double> u, ReadOnlyBlock<double> v)
    {
        return new(rows, Apply, depth);

        void Apply(Block<double> x, bool transposed)
        {
            var coefficients = rows.Inner(transposed ? u : v, x);
            apply(x, transposed);
            x.AddProduct(1, transposed ? v : u, coefficients);
        }
    }
}
