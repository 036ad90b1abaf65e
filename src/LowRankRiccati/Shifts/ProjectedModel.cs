using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Shifts;

/// <summary>
/// The residual equation, projected on the newest blocks V of the iteration. Each step already knows F V, so the
/// projection needs no solve, and it is taken from short random sketches, so it needs no tall block
/// either. Shifts only have to be roughly right.
/// </summary>
internal sealed class ProjectedModel
{
    private const int MaxColumns = 256;

    // Directions of the basis that are weaker than this would turn rounding into Ritz values.
    private const double Independence = 1e-7;

    private readonly Equation equation;
    private readonly double[] signs;
    private readonly ReadOnlyBlock<double> residual;
    private readonly List<Snapshot> snapshots = [];

    // The sketches of W and K, which follow the same recurrences as the originals.
    private readonly Block<double> w;
    private readonly Block<double> k;

    /// <summary>Starts from the residual factor, a view that follows the iteration.</summary>
    public ProjectedModel(Equation equation, double[] signs, ReadOnlyBlock<double> residual)
    {
        (this.equation, this.signs, this.residual) = (equation, signs, residual);
        (w, k) = (Sketch(residual), Sketch(equation.Loop.K));
    }

    /// <summary>The number of steps recorded.</summary>
    public int Steps { get; private set; }

    /// <summary>Notes a step, which adds M V times the given coefficients to W and to K.</summary>
    public void Record(
        Complex shift, ReadOnlyBlock<double> mv, Block<double> bv, Block<double> toResidual, Block<double> toFeedback)
    {
        var sketch = Sketch(mv);
        var av = (k * bv).AddProduct(-1, sketch, AdiStep.ShiftMatrix(shift, mv.ColumnCount));
        av.Columns(..signs.Length).Add(1, w);
        snapshots.Add(new Snapshot(sketch, av, bv));
        if (snapshots.Skip(1).Sum(snapshot => snapshot.MV.ColumnCount) >= MaxColumns)
            snapshots.RemoveAt(0);

        w.AddProduct(1, sketch, toResidual);
        if (equation.IsQuadratic)
            k.AddProduct(1, sketch, toFeedback);
        Steps += AdiStep.Count(shift);
    }

    public void RecordFeedback(ReadOnlyBlock<double> mv, Block<double> toFeedback) =>
        k.AddProduct(1, Sketch(mv), toFeedback);

    /// <summary>
    /// The eigenvalues of the projected loop, each with the squared size of the residual along it. With
    /// <paramref name="hamiltonian"/>, those of the loop as it will be once the projected equation is solved.
    /// </summary>
    public RitzMode[] Modes(int columns, bool hamiltonian)
    {
        var (mv, av, bv) = Newest(columns);
        var toBasis = Orthonormalizer(mv);
        var basis = mv * toBasis;

        // H Y + Y H' - Y G Y + r T r' = 0, of which the left eigenvectors are wanted.
        var ht = (av.AddProduct(-1, k, bv) * toBasis).Transposed * basis;
        var r = basis.Transposed * w;
        if (ht.IsEmpty || !double.IsFinite(ht.Norm() + r.Norm()))
            return [];

        var modes = Eigenpairs(ht, r);
        if (!hamiltonian || !equation.IsQuadratic)
            return modes;

        var g = new LowRank(toBasis.Transposed * bv.Transposed, equation.InputSigns).ToDense();
        var q = new LowRank(r, signs).ToDense();
        double coupling = Math.Sqrt(g.Norm()) * Math.Sqrt(q.Norm());
        if (!Array.Exists(modes, mode => coupling > 0.3 * Math.Abs(mode.Value.Real)))
            return modes;

        int order = ht.RowCount;
        var matrix = new Block<double>(2 * order, 2 * order);
        ht.CopyTo(matrix[..order, ..order]);
        matrix[..order, order..].Add(-coupling / g.Norm(), g);
        matrix[order.., ..order].Add(-coupling / q.Norm(), q);
        matrix[order.., order..].Add(-1, ht.Transposed.ToBlock());
        return Array.FindAll(Eigenpairs(matrix, r), mode => mode.Value.Real < 0);
    }

    private Block<double> Sketch(ReadOnlyBlock<double> x) => equation.Rows.Sketch(x);

    private static RitzMode[] Eigenpairs(Block<double> matrix, Block<double> r)
    {
        var (values, eigenvectors) = RealSchur.EigenpairsOf(matrix);
        var vectors = eigenvectors[..r.RowCount, ..];
        var components = vectors.Map(part => r.Transposed * part);
        var modes = new RitzMode[values.Length];
        for (int j = 0; j < modes.Length; j++)
            modes[j] = new(values[j], Weight(j..(j + 1)));
        return modes;

        double Weight(Range j) => Math.Pow(components.Columns(j).Norm() / (vectors.Columns(j).Norm() + 1e-300), 2);
    }

    // T such that X T is an orthonormal basis of the well-determined part of the span of X.
    private static Block<double> Orthonormalizer(Block<double> x)
    {
        var scaling = Block<double>.Generate(x.ColumnCount, x.ColumnCount, (i, j) =>
            i == j && x.Columns(j..(j + 1)).Norm() is > 1e-300 and < 1e300 and var norm ? 1 / norm : 0);
        var svd = new Svd(Qr.TriangularFactor(x) * scaling);
        int rank = Array.FindLastIndex(svd.Values, value => value > Independence) + 1;
        return scaling * Block<double>.Generate(x.ColumnCount, rank, (i, j) => svd.V[i, j] / svd.Values[j]);
    }

    // The blocks V damp what lies far above their shifts, so they alone would be blind to a residual that is left
    // there. The residual's own dominant directions make up for that, at the price of a product with A and E.
    private Snapshot OfResidual()
    {
        var (loop, directions) = (equation.Loop, new SymmetricEigen(w.Gram()).Vectors);
        var v = residual * directions.Columns(^Math.Min(signs.Length, snapshots.Count == 0 ? 8 : 1)..);
        var av = loop.Pencil.TimesA(v, loop.Transposed);
        return new(Sketch(loop.M(v)), Sketch(av), loop.Rows.Inner(loop.B, v));
    }

    private Snapshot Newest(int columns)
    {
        List<Snapshot> newest = [OfResidual()];
        for (int i = snapshots.Count - 1; i >= 0 && columns > 0; columns -= snapshots[i--].MV.ColumnCount)
            newest.Add(snapshots[i]);
        return new(Join(snapshot => snapshot.MV), Join(snapshot => snapshot.AV), Join(snapshot => snapshot.BV));

        Block<double> Join(Func<Snapshot, Block<double>> part) => Block<double>.SideBySide([.. newest.Select(part)]);
    }

    // The sketches of M V and of F V without its feedback, and B' V.
    private sealed record Snapshot(Block<double> MV, Block<double> AV, Block<double> BV);
}

/// <summary>An estimate of an eigenvalue, with the squared size of the residual along it.</summary>
internal sealed record RitzMode(Complex Value, double Weight);
