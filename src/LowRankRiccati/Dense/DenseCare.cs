using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Dense continuous-time algebraic Riccati equations.</summary>
public static class DenseCare
{
    /// <summary>
    /// Finds the stabilising X of A'X E + E'X A - (E'X B + S) R^-1 (E'X B + S)' + Q = 0 by the Schur method, and
    /// refines it to rounding level. For the filter form, pass A', C' and E'.
    /// </summary>
    /// <param name="a">n x n.</param>
    /// <param name="b">n x m.</param>
    /// <param name="q">Symmetric, n x n. It need not be definite.</param>
    /// <param name="r">Symmetric and nonsingular, m x m; the identity if omitted. It need not be definite.</param>
    /// <param name="e">Nonsingular, n x n; the identity if omitted.</param>
    /// <param name="s">The cross term, n x m; zero if omitted.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E or R is singular.</exception>
    /// <exception cref="SolverException">No stabilising solution was found. The message says why.</exception>
    public static DenseRiccatiResult Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument q,
        MatrixArgument? r = null,
        MatrixArgument? e = null,
        MatrixArgument? s = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(q);
        int n = a.RequireSquare("A").RowCount, m = b.ColumnCount;
        var weight = r?.RequireShape("R", m, m, $"B is {n} x {m}").ToSymmetricBlock("R") ?? Block<double>.Identity(m);
        var inverse = new Invertible(weight, "R");
        return CareSchurMethod.Solve(new CareEquation(
            a.ToBlock("A"),
            b.RequireShape("B", n, m, $"A has order {n}").ToBlock("B"),
            q.RequireShape("Q", n, n, "A is").ToSymmetricBlock("Q"),
            w => inverse.Solve(w),
            Invertible.Of(e?.RequireShape("E", n, n, "A is").ToBlock("E"), "E"),
            s?.RequireShape("S", n, m, "B is").ToBlock("S") ?? new Block<double>(n, m)));
    }

    /// <summary>The stabilising X of A'X E + E'X A - E'X G X E + Q = 0, for symmetric G and Q.</summary>
    internal static Block<double> Solve(
        ReadOnlyBlock<double> a, ReadOnlyBlock<double> g, ReadOnlyBlock<double> q, ReadOnlyBlock<double>? e = null)
    {
        int n = a.RowCount;
        var equation = new CareEquation(
            a, Block<double>.Identity(n), q, w => g * w, Invertible.Of(e, "E"), new Block<double>(n, n));
        return CareSchurMethod.Solve(equation).Solution;
    }
}
