using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// X C X - X D - A X + B = 0 as the M-matrix M = [D -C; -B A], with D of order n, v > 0 and w = M v >= 0.
/// </summary>
internal sealed class MMatrixEquation(Block<double> m, int n, Block<double> v, Block<double> w)
{
    public Block<double> M => m;

    public int N => n;

    public Block<double> V => v;

    public Block<double> W => w;

    /// <summary>The same equation, with H = [D -C; B -A].</summary>
    public GraphEquation Graph => field ??= new(m.Scaled(ByHalf(1, -1), null), n);

    /// <summary>The largest diagonal entry of A.</summary>
    public double Alpha => m[n.., n..].Diagonal().Max();

    /// <summary>The largest diagonal entry of D.</summary>
    public double Beta => m[..n, ..n].Diagonal().Max();

    public bool IsSingular => w.Norm() == 0;

    /// <summary>u1'v1 - u2'v2 for a singular M.</summary>
    public double? Drift => IsSingular ? U.Inner(v.Scaled(ByHalf(1, -1), null)) : null;

    /// <summary>The equation Y B Y - Y A - D Y + C = 0.</summary>
    public MMatrixEquation Dual =>
        new(Swapped(Block<double>.SideBySide(m.Columns(n..), m.Columns(..n))), m.RowCount - n, Swapped(v), Swapped(w));

    /// <summary>For a singular M, the equation for X'. It has the opposite drift.</summary>
    public MMatrixEquation Transposed => new MMatrixEquation(m.Transposed.ToBlock(), n, U, w).Dual;

    /// <summary>The left null vector of a singular M, with u'v = 1.</summary>
    private Block<double> U =>
        field ??= new MMatrixLu(m, (v, w)).LeftNullVector() is var u ? u.Scale(1 / u.Inner(v)) : u;

    /// <summary>Checks and copies the arguments of a public call.</summary>
    public static MMatrixEquation Import(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument c,
        MatrixArgument d,
        IReadOnlyList<double>? v,
        IReadOnlyList<double>? w)
    {
        var given = GraphEquation.Import((d, "D"), (c, "C"), (b, "B"), (a, "A"));
        RequireSigns(given.A22, "A", isDiagonalBlock: true);
        RequireSigns(given.A21, "B", isDiagonalBlock: false);
        RequireSigns(given.A12, "C", isDiagonalBlock: false);
        RequireSigns(given.A11, "D", isDiagonalBlock: true);
        given.A12.Scale(-1);
        given.A21.Scale(-1);
        var triplet = Triplet.Of(given.H, v, w);
        return new(given.H, given.N, triplet.V, triplet.W);
    }

    /// <summary>One value for each row of D, then the other for each row of A.</summary>
    public double[] ByHalf(double first, double second) =>
        [.. Enumerable.Range(0, m.RowCount).Select(i => i < n ? first : second)];

    /// <summary>The largest entry of the residual, each relative to that of diag(A) X + X diag(D).</summary>
    public double EntrywiseResidual(Block<double> x) => Entrywise.Ratio(
        Graph.Residual(x), x.Scaled(m[n.., n..].Diagonal(), null).Add(1, x.Scaled(null, m[..n, ..n].Diagonal())));

    /// <summary>
    /// How far a solution is from being the minimal one, relatively. That one has 0 &lt;= X v1 &lt;= v2, which makes
    /// D - C X an M-matrix. For a singular M it also has u2'X v1 = min(u1'v1, u2'v2), which rules out the other root.
    /// </summary>
    public double MinimalityDefect(Block<double> x)
    {
        var (image, v2) = (x.Abs() * v[..n, ..], v[n.., ..]);
        double excess = image.Entries().Select((entry, i) => (entry / v2[i, 0]) - 1).Max();
        return Drift is { } drift && double.IsFinite(drift)
            ? Math.Max(excess, Math.Abs(U[n.., ..].Inner(image) - ((1 - Math.Abs(drift)) / 2)))
            : Math.Max(excess, 0);
    }

    private Block<double> Swapped(Block<double> rows) =>
        Block<double>.Generate(rows.RowCount, rows.ColumnCount, (i, j) => rows[(i + n) % rows.RowCount, j]);

    private static void RequireSigns(Block<double> block, string name, bool isDiagonalBlock)
    {
        for (int j = 0; j < block.ColumnCount; j++)
        {
            for (int i = 0; i < block.RowCount; i++)
            {
                double entry = block[i, j];
                string? rule = !isDiagonalBlock ? (entry < 0 ? "not be negative" : null)
                    : i == j ? (entry > 0 ? null : "be positive")
                    : entry > 0 ? "not be positive" : null;
                if (rule is not null)
                {
                    throw new InvalidInputException($"{name} has the entry {Text.Of(entry)} in row {i + 1}, column "
                        + $"{j + 1}, which must {rule} if [D -C; -B A] is to be an M-matrix.");
                }
            }
        }
    }
}
