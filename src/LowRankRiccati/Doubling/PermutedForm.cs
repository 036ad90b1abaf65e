using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Doubling;

/// <summary>
/// The state of Q-doubling: a doubling form whose bases are Q1'[I; X] and Q2'[Y; I], with permutations that keep X and
/// Y small. Row i of [I; X] is row <c>First[i]</c> of its basis, and row i of [Y; I] is row <c>Second[i]</c> of its.
/// </summary>
internal sealed record PermutedForm<T>(DoublingForm<T> Form, int[] First, int[] Second)
    where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// The form of a pencil with so many eigenvalues inside the unit circle, or null if it is singular. Elimination
    /// with complete pivoting, in N and K by turns, picks the columns that are to become those of the identity.
    /// </summary>
    public static PermutedForm<T>? Of(MatrixPencil<T> pencil, int inside)
    {
        int order = pencil.N.RowCount;
        var work = Block<T>.SideBySide(pencil.N, pencil.K);
        List<int> ofN = [], ofK = [];
        while (ofN.Count + ofK.Count < order)
        {
            bool inN = ofK.Count == inside || (ofN.Count <= ofK.Count && ofN.Count < order - inside);
            var half = work.Columns(inN ? ..order : order..);
            var (row, column, size) = Largest(half);
            if (!double.IsNormal(size))
                return null;
            (inN ? ofN : ofK).Add(column);
            var multipliers = T.One / half[row, column] * half.Columns(column..(column + 1));
            work.AddProduct(-T.One, multipliers, work[row..(row + 1), ..].Clone());
            work[row..(row + 1), ..].Clear();
            half.Column(column).Clear();
        }

        var all = Enumerable.Range(0, order);
        int[] first = [.. all.Except(ofN), .. ofN], second = [.. ofK, .. all.Except(ofK)];
        var permuted = new MatrixPencil<T>(
            Block<T>.Generate(order, order, (i, j) => pencil.N[i, first[j]]),
            Block<T>.Generate(order, order, (i, j) => pencil.K[i, second[j]]));
        return DoublingForm<T>.Of(permuted, inside) is { } form ? new(form, first, second) : null;
    }

    /// <summary>Doubles until the remainder is at most the tolerance, with no entry left above the threshold.</summary>
    public Limit<PermutedForm<T>> Converge(double? threshold, double tolerance, int maxSteps)
    {
        double bound = threshold ?? Math.Max(1000, 10 * Math.Sqrt((Form.X.RowCount * Form.X.ColumnCount) + 1));
        return Limit.Of(this, state => state.Step(bound), state => state.Form.Remainder, tolerance, maxSteps);
    }

    /// <summary>Q1'[I; X].</summary>
    public Block<T> Basis()
    {
        int m = Form.E.RowCount;
        int[] position = [.. Enumerable.Range(0, First.Length).OrderBy(i => First[i])];
        return Block<T>.Generate(First.Length, m, (i, j) =>
            position[i] >= m ? Form.X[position[i] - m, j] : position[i] == j ? T.One : T.Zero);
    }

    private static (int Row, int Column, double Size) Largest(Block<T> a)
    {
        (int Row, int Column, double Size) largest = default;
        for (int j = 0; j < a.ColumnCount; j++)
        {
            var column = a.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (Scalar.Size(column[i]) > largest.Size)
                    largest = (i, j, Scalar.Size(column[i]));
            }
        }

        return largest;
    }

    // Exchanges row j of X with row l of the identity above it, in place.
    private static void Exchange(DoublingForm<T> form, int j, int l)
    {
        var (e, f, x, y) = form;
        var (u, w) = (x.Columns(l..(l + 1)).Clone(), -x[j..(j + 1), ..]);
        var (h, row) = (T.One / x[j, l] * e.Columns(l..(l + 1)), f[j..(j + 1), ..].Clone());
        u[j, 0] += T.One;
        w[0, l] += T.One;
        u.Scale(T.One / x[j, l]);
        x.AddProduct(T.One, u, w);
        e.AddProduct(T.One, h, w);
        f.AddProduct(-T.One, u, row);
        y.AddProduct(-T.One, h, row);
    }

    private PermutedForm<T>? Step(double threshold)
    {
        var (e, f, x, y) = Form;
        int m = e.RowCount;
        var q = Block<T>.Generate(First.Length, First.Length, (i, j) => First[i] == Second[j] ? T.One : T.Zero);
        var (s, t) = ((x * q[..m, ..m]) - q[m.., ..m], (q[..m, ..m] * y) + q[..m, m..]);
        if (Lu<T>.TryCreate(q[m.., m..] - (x * q[..m, m..]) - (s * y)) is not { } w)
            return null;

        var (se, wf) = (w.Solve(s * e), w.Solve(f));
        var form = new DoublingForm<T>(e * ((q[..m, ..m] * e) + (t * se)), f * wf, x + (f * se), y + (e * (t * wf)));
        var next = new PermutedForm<T>(form, [.. First], [.. Second]);
        next.Shrink(threshold);
        return next;
    }

    private void Shrink(double threshold)
    {
        var (e, f, x, y) = Form;
        int m = e.RowCount;
        for (int swaps = 0; swaps < First.Length; swaps++)
        {
            var (inX, inY) = (Largest(x), Largest(y));
            if (!(Math.Max(inX.Size, inY.Size) > threshold))
                return;
            var (form, (j, l, _), order, above, below) = inX.Size >= inY.Size
                ? (Form, inX, First, inX.Column, m + inX.Row)
                : (new DoublingForm<T>(f, e, y, x), inY, Second, inY.Row, m + inY.Column);
            Exchange(form, j, l);
            (order[above], order[below]) = (order[below], order[above]);
        }
    }
}
