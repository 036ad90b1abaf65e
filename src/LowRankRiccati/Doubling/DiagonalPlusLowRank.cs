using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Doubling;

/// <summary>
/// The matrix diag(d) + U V', or U V' of any shape. Sums, products and inverses keep the form.
/// </summary>
internal sealed record DiagonalPlusLowRank(ReadOnlyBlock<double> U, ReadOnlyBlock<double> V, double[]? Diagonal = null)
{
    public Rows Left => new(U.RowCount);

    public Rows Right => new(V.RowCount);

    public DiagonalPlusLowRank Transposed => new(V, U, Diagonal);

    public static DiagonalPlusLowRank Zero(int rows, int columns) =>
        new(new Block<double>(rows, 0), new Block<double>(columns, 0));

    public static DiagonalPlusLowRank Identity(int order) =>
        Zero(order, order) with { Diagonal = [.. Enumerable.Repeat(1.0, order)] };

    public static DiagonalPlusLowRank operator *(double factor, DiagonalPlusLowRank x) =>
        new(factor * x.U, x.V, x.Diagonal?.Select(entry => factor * entry).ToArray());

    public static DiagonalPlusLowRank operator -(DiagonalPlusLowRank x) => -1 * x;

    public static DiagonalPlusLowRank operator -(DiagonalPlusLowRank x, DiagonalPlusLowRank y) => x + -y;

    public static DiagonalPlusLowRank operator +(DiagonalPlusLowRank x, DiagonalPlusLowRank y) => new(
        Block<double>.SideBySide(x.U, y.U),
        Block<double>.SideBySide(x.V, y.V),
        x.Diagonal is null || y.Diagonal is null
            ? x.Diagonal ?? y.Diagonal
            : [.. x.Diagonal.Zip(y.Diagonal, (left, right) => left + right)]);

    public static DiagonalPlusLowRank operator *(DiagonalPlusLowRank x, DiagonalPlusLowRank y) =>
        y.Diagonal is null ? new(x.Times(y.U), y.V)
        : x.Diagonal is null ? new(x.U, y.Transposed.Times(x.V))
        : ((x with { Diagonal = null }) * y) + new DiagonalPlusLowRank(
            y.U.Scaled(x.Diagonal, null), y.V, [.. x.Diagonal.Zip(y.Diagonal, (left, right) => left * right)]);

    public Block<double> Times(ReadOnlyBlock<double> x)
    {
        var product = U * Right.Inner(V, x);
        return Diagonal is null ? product : product.Add(1, x.Scaled(Diagonal, null));
    }

    /// <summary>By the formula of Sherman, Morrison and Woodbury, so the diagonal must have no zero.</summary>
    public DiagonalPlusLowRank Inverse()
    {
        double[] inverse = [.. Diagonal!.Select(entry => 1 / entry)];
        var (u, identity) = (U.Scaled(inverse, null), Block<double>.Identity(U.ColumnCount));
        var capacitance = new Lu<double>(Right.Inner(V, u).Add(1, identity));
        return new(u * capacitance.Solve(-identity), V.Scaled(inverse, null), inverse);
    }

    /// <summary>The Frobenius norm of U V'.</summary>
    public double LowRankNorm() => (Left.TriangularFactor(U) * Right.TriangularFactor(V).Transposed).Norm();
}
