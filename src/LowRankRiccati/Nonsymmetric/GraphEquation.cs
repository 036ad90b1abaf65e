using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// F(X) = A21 + A22 X - X A11 - X A12 X = 0, which says that [I; X] spans an invariant subspace of
/// H = [A11 A12; A21 A22]. A11 has order N.
/// </summary>
internal sealed record GraphEquation(Block<double> H, int N)
{
    public Block<double> A11 => H[..N, ..N];

    public Block<double> A12 => H[..N, N..];

    public Block<double> A21 => H[N.., ..N];

    public Block<double> A22 => H[N.., N..];

    public Block<double> Zero => new(H.RowCount - N, N);

    /// <summary>Checks and copies the blocks of a public call, each under the name that the caller knows.</summary>
    public static GraphEquation Import(
        (MatrixArgument Matrix, string Name) a11,
        (MatrixArgument Matrix, string Name) a12,
        (MatrixArgument Matrix, string Name) a21,
        (MatrixArgument Matrix, string Name) a22)
    {
        var (n, m) = (Order(a11), Order(a22));
        var equation = new GraphEquation(new Block<double>(n + m, n + m), n);
        string why = $"{a11.Name} has order {n} and {a22.Name} has order {m}";
        foreach (var ((matrix, name), part) in
            new[] { (a11, equation.A11), (a12, equation.A12), (a21, equation.A21), (a22, equation.A22) })
        {
            ArgumentNullException.ThrowIfNull(matrix, name);
            matrix.RequireShape(name, part.RowCount, part.ColumnCount, why).ToBlock(name).CopyTo(part);
        }

        return equation;
    }

    /// <summary>A11 + A12 X, which is H on the subspace.</summary>
    public Block<double> Restriction(Block<double> x) => A11.Clone().AddProduct(1, A12, x);

    /// <summary>A22 - X A12, which has the other eigenvalues of H.</summary>
    public Block<double> Quotient(Block<double> x) => A22.Clone().AddProduct(-1, x, A12);

    public Block<double> Residual(Block<double> x) =>
        A21.Clone().AddProduct(1, A22, x).AddProduct(-1, x, Restriction(x));

    public SylvesterOperator Derivative(Block<double> x) => new(Quotient(x), Restriction(x));

    public ResidualSize Measure(Block<double> x)
    {
        var (sizes, size) = (this with { H = H.Abs() }, x.Abs());
        var terms = sizes.A21.Clone().AddProduct(1, sizes.A22, size).AddProduct(1, size, sizes.Restriction(size));
        return new(Residual(x).Norm(), A21.Norm(), terms.Norm());
    }

    private static int Order((MatrixArgument Matrix, string Name) block)
    {
        ArgumentNullException.ThrowIfNull(block.Matrix, block.Name);
        int order = DenseMemory.OrderOf(block.Matrix.RequireSquare(block.Name), DenseMemory.RiccatiEquation);
        return Require.Positive(order, $"The order of {block.Name}");
    }
}
