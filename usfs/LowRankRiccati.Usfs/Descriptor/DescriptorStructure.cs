using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A system with its differential equations and unknowns sorted before the algebraic ones:
/// <code>E = [E11 0; 0 0],   A = [A11 A12; A21 A22].</code>
/// </summary>
/// <param name="Sorted">The sorted A and E.</param>
/// <param name="Equations">The user's row for each sorted one.</param>
/// <param name="Unknowns">The user's column for each sorted one.</param>
/// <param name="Differential">The order of E11.</param>
internal sealed record DescriptorStructure(SparsePair Sorted, int[] Equations, int[] Unknowns, int Differential)
{
    /// <summary>The family that the zero rows and columns of E call for, or null if it has none.</summary>
    /// <exception cref="InvalidInputException">No family fits.</exception>
    public static DescriptorPencil? Detect(SparsePair pair)
    {
        if (pair.HasDefiniteE)
            return null;
        var (equations, rank) = NonzeroColumnsFirst(pair.E.Transpose);
        var (unknowns, columnRank) = NonzeroColumnsFirst(pair.E.Matrix);
        if (rank != columnRank)
            throw NotSeparated();
        if (rank == 0)
            throw Refusal("it is zero, so the system has no dynamics");
        if (rank == pair.Order)
            return null;

        var (a, e) = (pair.A.Matrix, pair.E.Matrix);
        var (differential, algebraic) = (unknowns[..rank], unknowns[rank..]);
        int[] dynamics = Matched(equations[..rank], e.Part(equations[..rank], differential));
        int[] constraints = equations[rank..];
        var a22 = a.Part(constraints, algebraic);
        var pivots =
            a22.EntryCount > 0 ? a22 : Coupling(a.Part(constraints, differential), a.Part(dynamics, algebraic));
        equations = [.. dynamics, .. Matched(constraints, pivots)];

        var sorted = new SparsePair(a.Part(equations, unknowns), e.Part(equations, unknowns));
        return new DescriptorStructure(sorted, equations, unknowns, rank).Classify();
    }

    public static InvalidInputException NotSeparated() =>
        new("E is singular, but not through matching numbers of zero rows and columns alone, so the algebraic "
            + "unknowns cannot be told from the others.");

    private static InvalidInputException Refusal(string cause) => new($"E is singular, and {cause}.");

    // The equations in the order that gives each unknown a large pivot in their block.
    private static int[] Matched(int[] equations, CompressedColumns? block) =>
        block is not null && Matching.RowsOf(block) is { } rows ? [.. rows.Select(i => equations[i])] : equations;

    // H G shows which constraint goes with which pressure. Null if their patterns agree as they stand.
    private static CompressedColumns? Coupling(CompressedColumns h, CompressedColumns g)
    {
        if (h.Transpose().HasPatternOf(g))
            return null;
        var product = h.AsCSparse().Multiply(g.AsCSparse());
        return new CompressedColumns(h.RowCount, product.ColumnPointers, product.RowIndices, product.Values)
            .Part(.., ..);
    }

    private static (int[] Order, int Nonzero) NonzeroColumnsFirst(CompressedColumns matrix)
    {
        var columns = Enumerable.Range(0, matrix.ColumnCount);
        int[] zero = [.. columns.Where(matrix.IsZeroColumn)];
        return (zero is [] ? [] : [.. columns.Except(zero), .. zero], matrix.ColumnCount - zero.Length);
    }

    private DescriptorPencil Classify()
    {
        var (a, d) = (Sorted.A.Matrix, Differential);
        var e11 = new SparseOperator(Sorted.E.Matrix.Part(..d, ..d));
        var mass = DirectSolver.TryFactorize(e11.Matrix) ?? throw NotSeparated();
        var a22 = a.Part(d.., d..);
        if (a22.EntryCount > 0)
        {
            return DirectSolver.TryFactorize(a22) is { } algebraic
                ? new IndexOnePencil(this, e11, mass, algebraic)
                : throw Unsupported("has index 2 or higher, with constraints that are not all of Stokes type");
        }

        return DirectSolver.TryFactorize(MassWithConstraints()) is { } saddle
            ? new IndexTwoPencil(this, e11, mass, saddle)
            : throw Unsupported("has index 3 or higher, but only index 1 and Stokes-like index 2 are supported");
    }

    // [E11 A12; A21 0], which is nonsingular exactly if the index is 2.
    private CompressedColumns MassWithConstraints()
    {
        var (a, e) = CompressedColumns.OnCommonPattern(Sorted.A.Matrix, Sorted.E.Matrix);
        double[] values = [.. e.Values];
        for (int j = 0; j < a.ColumnCount; j++)
        {
            for (int p = a.ColumnStarts[j]; p < a.ColumnStarts[j + 1]; p++)
                values[p] += Math.Max(j, a.RowIndices[p]) >= Differential ? a.Values[p] : 0;
        }

        return (a with { Values = values }).Part(.., ..);
    }

    // A pencil that is singular at an arbitrary shift has no index at all.
    private InvalidInputException Unsupported(string index)
    {
        double ratio =
            Sorted.A.Matrix.Part(..Differential, ..).Values.Sum(Math.Abs) / Sorted.E.Matrix.Values.Sum(Math.Abs);
        return Refusal(DirectSolver.IsSingular(() => Sorted.Factorize(1, -Math.E * (ratio > 0 ? ratio : 1)))
            ? "so is A - s E for every s: a constraint is redundant, or an unknown such as a pressure is undetermined"
            : $"the system {index}");
    }
}
