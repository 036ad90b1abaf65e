using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// For a block-diagonal A: solves for one block of rows of X at a time, by entrywise-accurate doubling. The blocks are
/// read from the zeros of A. It ends once the residual is within the tolerance entry by entry, 1e-13 by default.
/// Convergence is linear, and too slow near the critical case.
/// </summary>
public sealed record BlockSweeps() : MMatrixMethod(1e-13, maxSteps: 1000)
{
    /// <summary>Whether all blocks use the previous sweep, in parallel. Otherwise each uses the newest.</summary>
    public bool Jacobi { get; init; }

    internal override Limit<(Block<double> X, Block<double>? Y)> Iterate(MMatrixEquation equation)
    {
        var blocks = DiagonalBlocks(equation.Graph.A22);
        var start = new State(equation.Graph.Zero, equation.V[equation.N.., ..]);
        return Run(start, Sweep, state => equation.EntrywiseResidual(state.X))
            .Select(state => (state.X, (Block<double>?)null));

        State Sweep(State previous)
        {
            var next = new State(previous.X.Clone(), previous.Slack.Clone());
            if (Jacobi)
                Parallelism.For(blocks.Count, j => Update(blocks[j], previous));
            else
                blocks.ForEach(rows => Update(rows, next));
            return next;

            void Update(Range rows, State known)
            {
                var solved = new Adda().OnTriplet(Subequation(equation, rows, known)).State;
                solved.Form.X.CopyTo(next.X[rows, ..]);
                solved.Slack.CopyTo(next.Slack[rows, ..]);
            }
        }
    }

    // The other blocks enter as D - sum C_i X_i. Its diagonal would cancel, so it comes from the triplet.
    private static MMatrixEquation Subequation(MMatrixEquation equation, Range rows, State known)
    {
        int n = equation.N;
        int[] kept = [.. Enumerable.Range(0, n), .. Enumerable.Range(n, known.X.RowCount).Take(rows)];
        var m = Block<double>.Generate(kept.Length, kept.Length, (i, j) => equation.M[kept[i], kept[j]]);
        var v = Entrywise.Column([.. kept.Select(i => equation.V[i, 0])]);
        var w = Entrywise.Column([.. kept.Select(i => equation.W[i, 0])]);
        foreach (var others in new[] { ..rows.Start, rows.End.. })
        {
            m[..n, ..n].AddProduct(1, equation.Graph.A12.Columns(others), known.X[others, ..]);
            w[..n, ..].AddProduct(-1, equation.Graph.A12.Columns(others), known.Slack[others, ..]);
        }

        for (int i = 0; i < n; i++)
            m[i, i] = 0;
        var weighted = w - (m * v);
        for (int i = 0; i < n; i++)
            m[i, i] = weighted[i, 0] / v[i, 0];
        return new(m, n, v, w);
    }

    private static List<Range> DiagonalBlocks(Block<double> a)
    {
        var blocks = new List<Range>();
        for (int i = 0, first = 0, last = 0; i < a.RowCount; i++)
        {
            last = Math.Max(last, Enumerable.Range(0, a.RowCount).Last(j => a[i, j] != 0 || a[j, i] != 0));
            if (last == i)
                blocks.Add(first..(first = i + 1));
        }

        return blocks;
    }

    /// <summary>X, and v2 - X v1.</summary>
    private sealed record State(Block<double> X, Block<double> Slack);
}
