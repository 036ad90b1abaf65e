using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.Usfs;

/// <summary>What the sparse families ask of the direct solver beside shifted solves.</summary>
internal static class DirectSolver
{
    /// <summary>A value for <see cref="Pencil.FactorizationCost"/>.</summary>
    public static double RelativeCost(SparseAnalysis analysis)
    {
        // In nanoseconds on a typical core. Counted work, not the clock, decides, so that results repeat.
        var (flops, entries, order) = (analysis.FactorFlops, analysis.FactorEntries, analysis.Pattern.RowCount);
        double factorization = (0.02 * flops) + (6.0 * entries) + (100.0 * order);
        double solve = ((analysis.IsSymmetric ? 1 : 0.5) * entries) + (30.0 * order) + 2e5;
        return factorization / solve;
    }

    /// <summary>The factorisation of one matrix on its own pattern, or null if it is singular.</summary>
    public static IFactorization<double>? TryFactorize(CompressedColumns matrix)
    {
        var square = new SparseOperator(matrix);
        double[] values = square.Matrix.Values;
        return Attempt(() => SharedAnalyses.For(square.Matrix, square.IsSymmetric).Factorize(1.0, values, 0, values));
    }

    public static bool IsSingular(Func<IFactorization<double>> factorize)
    {
        using var factorization = Attempt(factorize);
        return factorization is null;
    }

    /// <summary>S^-1 B or its transposed counterpart, in a new block.</summary>
    public static Block<double> Solved(this IFactorization<double> s, ReadOnlyBlock<double> b, bool transposed)
    {
        var x = Block<double>.Uninitialized(b.RowCount, b.ColumnCount);
        if (!x.IsEmpty)
            s.Solve(b, x, transposed);
        return x;
    }

    private static IFactorization<double>? Attempt(Func<IFactorization<double>> factorize)
    {
        try
        {
            return factorize();
        }
        catch (SingularMatrixException)
        {
            return null;
        }
    }
}
