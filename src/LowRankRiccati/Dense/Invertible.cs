using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>A coefficient that must be nonsingular, factorised after scaling so that its units do not matter.</summary>
internal sealed class Invertible
{
    private const int ScalingSweeps = 4;

    private readonly double[] rows;
    private readonly double[] columns;
    private readonly Lu<double> lu;

    /// <exception cref="InvalidInputException">The matrix is singular to working precision.</exception>
    public Invertible(ReadOnlyBlock<double> matrix, string name)
    {
        Matrix = matrix;
        var transpose = matrix.Transposed.ToBlock();
        (rows, columns) = (UnitColumnScales(transpose), []);
        for (int sweep = 0; sweep < ScalingSweeps; sweep++)
        {
            columns = UnitColumnScales(matrix.Scaled(rows, null));
            rows = UnitColumnScales(transpose.Scaled(columns, null));
        }

        lu = Lu<double>.TryCreate(matrix.Scaled(rows, columns)) is { ReciprocalCondition: > Scalar.Epsilon } regular
            ? regular
            : throw new InvalidInputException($"{name} is singular, but the dense solvers need its inverse.");
    }

    public ReadOnlyBlock<double> Matrix { get; }

    public static Invertible? Of(ReadOnlyBlock<double>? matrix, string name) =>
        matrix is null ? null : new(matrix, name);

    public Block<double> Solve(ReadOnlyBlock<double> b, bool transposed = false)
    {
        var (before, after) = transposed ? (columns, rows) : (rows, columns);
        return lu.Solve(b.Scaled(before, null), transposed).Scaled(after, null);
    }

    private static double[] UnitColumnScales(Block<double> a) =>
        [.. Enumerable.Range(0, a.ColumnCount).Select(j => 1 / Balancing.Magnitude(a.Columns(j..(j + 1))))];
}
