using System.Diagnostics.CodeAnalysis;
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

    private Invertible(ReadOnlyBlock<double> matrix, double[] rows, double[] columns, Lu<double> lu) =>
        (Matrix, this.rows, this.columns, this.lu) = (matrix, rows, columns, lu);

    public ReadOnlyBlock<double> Matrix { get; }

    /// <summary>Null if the matrix is singular to working precision, or not finite.</summary>
    public static Invertible? TryCreate(ReadOnlyBlock<double> matrix)
    {
        var transpose = matrix.Transposed.ToBlock();
        double[] rows = UnitColumnScales(transpose), columns = [];
        for (int sweep = 0; sweep < ScalingSweeps; sweep++)
        {
            columns = UnitColumnScales(matrix.Scaled(rows, null));
            rows = UnitColumnScales(transpose.Scaled(columns, null));
        }

        return Lu<double>.TryCreate(matrix.Scaled(rows, columns)) is { ReciprocalCondition: > Scalar.Epsilon } regular
            ? new(matrix, rows, columns, regular)
            : null;
    }

    /// <exception cref="InvalidInputException">The matrix is singular to working precision.</exception>
    [return: NotNullIfNotNull(nameof(matrix))]
    public static Invertible? Of(ReadOnlyBlock<double>? matrix, string name) => matrix is null
        ? null
        : TryCreate(matrix)
            ?? throw new InvalidInputException($"{name} is singular, but the dense solvers need its inverse.");

    public Block<double> Solve(ReadOnlyBlock<double> b, bool transposed = false)
    {
        var (before, after) = transposed ? (columns, rows) : (rows, columns);
        return lu.Solve(b.Scaled(before, null), transposed).Scaled(after, null);
    }

    public static double[] UnitColumnScales(Block<double> a) =>
    [
        .. Enumerable.Range(0, a.ColumnCount).Select(j => 1 / Balancing.PowerOfTwoNear(a[.., j..(j + 1)].Norm())),
    ];
}
