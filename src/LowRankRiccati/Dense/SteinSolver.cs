using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Solves A X A' - E X E' + C = 0 from the Schur form of (A, E), by recursive halving.</summary>
internal sealed class SteinSolver(SchurPencil pencil) : ILinearSolver
{
    private const int LeafOrder = 4;

    public Block<double>? TrySolve(ReadOnlyBlock<double> c)
    {
        var y = (pencil.Left * c * (pencil.Left with { IsTransposed = !pencil.Left.IsTransposed })).Scale(-1);
        double constant = y.Norm();
        return TrySolveTriangular(pencil.T, pencil.T, y) && y.Norm() * pencil.Uncertainty <= 4 * constant
            ? pencil.Right * y * pencil.Right.Transposed
            : null;
    }

    /// <summary>The solution, or an error that names the eigenvalues that make the operator singular.</summary>
    public Block<double> Solve(ReadOnlyBlock<double> c)
    {
        var (first, second) = pencil.Eigenvalues
            .SelectMany(_ => pencil.Eigenvalues, (first, second) => (First: first, Second: second))
            .DefaultIfEmpty()
            .MinBy(pair => Scalar.Size((pair.First * pair.Second) - 1));
        bool reciprocal = Scalar.Size((first * second) - 1) <= 2 * pencil.Uncertainty;
        return (reciprocal ? null : TrySolve(c)) ?? throw BartelsStewart.Singular(
            first, second, "have the product 1", reciprocal);
    }

    // Overwrites C with the Y of U Y V' - Y = C, for upper quasi-triangular U and V.
    private static bool TrySolveTriangular(Block<double> u, Block<double> v, Block<double> c)
    {
        var (m, n) = (c.RowCount, c.ColumnCount);
        if (Math.Max(m, n) <= LeafOrder)
            return TrySolveAsVector(u, v, c);

        int k = Middle(m >= n ? u : v);
        return m >= n
            ? TrySolveTriangular(u[k.., k..], v, c[k.., ..]) && TrySolveTriangular(
                u[..k, ..k], v, c[..k, ..].AddProduct(-1, u[..k, k..], c[k.., ..] * v.Transposed))
            : TrySolveTriangular(u, v[k.., k..], c.Columns(k..)) && TrySolveTriangular(
                u, v[..k, ..k], c.Columns(..k).AddProduct(-1, u * c.Columns(k..), v[..k, k..].Transposed));
    }

    private static int Middle(Block<double> t) => t.RowCount / 2 is var k && t[k, k - 1] == 0 ? k : k + 1;

    private static bool TrySolveAsVector(Block<double> u, Block<double> v, Block<double> c)
    {
        int m = c.RowCount, size = m * c.ColumnCount;
        var kronecker = Block<double>.Generate(
            size, size, (i, j) => (u[i % m, j % m] * v[i / m, j / m]) - (i == j ? 1 : 0));
        var y = Lu<double>.TryCreate(kronecker)?.Solve(Block<double>.Generate(size, 1, (i, _) => c[i % m, i / m]));
        for (int i = 0; y is not null && i < size; i++)
            c[i % m, i / m] = y[i, 0];
        return y is not null;
    }
}
