namespace LowRankRiccati.LinearAlgebra.Dense;

/// <summary>
/// The thin Householder factorisation A = Q R of any m x n matrix; Q has min(m, n) columns. A tall matrix is cut into
/// row panels that fit the cache, and their stacked triangles are factorised in turn (Demmel, Grigori, Hoemmen and
/// Langou 2012). The cut depends on the shape alone.
/// </summary>
internal sealed class Qr
{
    private const int PanelEntries = 48 * 1024;
    private const int LeastPanelAspect = 8;
    private const int LeafColumns = 8;

    private readonly int rows;
    private readonly Block<double>[] reflectors;
    private readonly Qr? ofStack;

    public Qr(ReadOnlyBlock<double> a)
    {
        rows = a.RowCount;
        reflectors = new Block<double>[PanelCount(a)];
        var stack = new Block<double>(reflectors.Length * Math.Min(rows, a.ColumnCount), a.ColumnCount);
        Parallelism.For(reflectors.Length, p =>
        {
            var panel = Panel(a, p).Clone();
            Factor(panel, Panel(stack, p));
            reflectors[p] = panel.Columns(..Math.Min(rows, a.ColumnCount));
        });
        ofStack = reflectors.Length > 1 ? new Qr(stack) : null;
        R = ofStack?.R ?? stack;
    }

    /// <summary>Upper triangular, min(m, n) x n. Its diagonal has either sign.</summary>
    public Block<double> R { get; }

    /// <summary>R alone, with one panel of workspace per thread.</summary>
    public static Block<double> TriangularFactor(ReadOnlyBlock<double> a)
    {
        int panels = PanelCount(a), n = a.ColumnCount;
        if (panels == 1)
            return new Qr(a).R;

        var stack = new Block<double>(panels * n, n);
        Parallelism.ForRanges(panels, 1, range =>
        {
            var work = Block<double>.Uninitialized((a.RowCount / panels) + 1, n);
            for (int p = range.Start.Value; p < range.End.Value; p++)
            {
                var source = a[Parallelism.Part(a.RowCount, panels, p), ..];
                source.CopyTo(work[..source.RowCount, ..]);
                Factor(work[..source.RowCount, ..], stack[Parallelism.Part(stack.RowCount, panels, p), ..]);
            }
        });
        return TriangularFactor(stack);
    }

    public Block<double> ThinQ() => MultiplyQ(Block<double>.Identity(R.RowCount));

    /// <summary>Q S, for S with min(m, n) rows.</summary>
    public Block<double> MultiplyQ(ReadOnlyBlock<double> small)
    {
        small.RequireShape(R.RowCount, small.ColumnCount);
        var stack = ofStack?.MultiplyQ(small) ?? small;
        var product = new Block<double>(rows, small.ColumnCount);
        Parallelism.For(reflectors.Length, p =>
        {
            Panel(stack, p).CopyTo(Panel(product, p)[..R.RowCount, ..]);
            Householder.Apply(reflectors[p], Panel(product, p));
        });
        return product;
    }

    /// <summary>Q' B, which has min(m, n) rows.</summary>
    public Block<double> MultiplyQTransposed(ReadOnlyBlock<double> b)
    {
        b.RequireShape(rows, b.ColumnCount);
        var stack = Block<double>.Uninitialized(reflectors.Length * R.RowCount, b.ColumnCount);
        Parallelism.For(reflectors.Length, p =>
        {
            var panel = Panel(b, p).Clone();
            Householder.Apply(reflectors[p], panel, transposed: true);
            panel[..R.RowCount, ..].CopyTo(Panel(stack, p));
        });
        return ofStack?.MultiplyQTransposed(stack) ?? stack;
    }

    private static int PanelCount(ReadOnlyBlock<double> a) => a.IsEmpty
        ? 1
        : Math.Max(1, a.RowCount / Math.Max(PanelEntries / a.ColumnCount, LeastPanelAspect * a.ColumnCount));

    // Overwrites the leading columns of A with its reflectors, and fills the upper triangle of R.
    private static void Factor(Block<double> a, Block<double> r)
    {
        int steps = r.RowCount;
        for (int first = 0, next; first < steps; first = next)
        {
            next = first + (a.ColumnCount <= LeafColumns ? 1 : Math.Min(steps - first, SplitWidth(a.ColumnCount)));
            var (v, rest) = (a[first.., first..next], a[first.., next..]);
            if (next == first + 1)
            {
                r[first, first] = Householder.Create(v.Column(0));
                Householder.ReflectColumns(v.Column(0), rest);
            }
            else
            {
                Factor(v, r[first..next, first..next]);
                Householder.Apply(v, rest, transposed: true);
            }

            a[first..next, next..].CopyTo(r[first..next, next..]);
            a[first..next, next..].Clear();
        }
    }

    private static int SplitWidth(int columns) => Math.Min(Triangular.Half(columns), Householder.PanelColumns);

    private ReadOnlyBlock<double> Panel(ReadOnlyBlock<double> x, int p) =>
        x[Parallelism.Part(x.RowCount, reflectors.Length, p), ..];

    private Block<double> Panel(Block<double> x, int p) => x[Parallelism.Part(x.RowCount, reflectors.Length, p), ..];
}
