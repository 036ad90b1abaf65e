using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.Usfs;
using static System.FormattableString;

namespace LowRankRiccati.Differential;

/// <summary>
/// Coefficients that are known at some times, such as along a simulation, and interpolated between them.
/// </summary>
public sealed class SnapshotTable
{
    private readonly TimeGrid grid;
    private readonly CompressedColumns[] a, b, c, e;

    /// <summary>Copies and checks snapshots at ascending times. Their patterns may differ.</summary>
    /// <exception cref="InvalidInputException">
    /// A matrix changes size or is not finite, or the times do not ascend.
    /// </exception>
    public SnapshotTable(IEnumerable<Snapshot> snapshots)
    {
        ArgumentNullException.ThrowIfNull(snapshots);
        Snapshot[] all = [.. snapshots];
        grid = new(all.Select(snapshot => snapshot.Time));
        (a, b, c) = (Copy("A", s => s.A), Copy("B", s => s.B), Copy("C", s => s.C));
        MatrixArgument identity = CompressedColumns.Identity(a[0].RowCount).AsCSparse();
        e = all.All(s => s.E is null) ? [] : Copy("E", s => s.E ?? identity);

        CompressedColumns[] Copy(string letter, Func<Snapshot, MatrixArgument> matrix) =>
        [
            .. from snapshot in all
               let name = Invariant($"At t = {snapshot.Time:g6}, {letter}")
               select matrix(snapshot)
                   .RequireShape(name, matrix(all[0]).RowCount, matrix(all[0]).ColumnCount, "it has that size at first")
                   .ToSparse(name),
        ];
    }

    /// <summary>The degree of the interpolation: cubic by default, and 1 for data that are not smooth.</summary>
    public int Degree
    {
        get;
        init => field = Require.Positive(value, "The degree");
    } = 3;

    /// <summary>The weight of the outputs; the identity if null.</summary>
    public MatrixArgument? Q { get; init; }

    /// <summary>The weight of the inputs; the identity if null.</summary>
    public MatrixArgument? R { get; init; }

    /// <summary>The coefficients at any time from the first snapshot to the last.</summary>
    /// <exception cref="InvalidInputException">The time is outside the table, or E is singular there.</exception>
    public RiccatiProblem At(double time)
    {
        var weights = grid.Weights(time, Degree);
        return new(new SparsePencil(Blend(a), e is [] ? null : Blend(e)), Blend(b), Blend(c)) { Q = Q, R = R };

        MatrixArgument Blend(CompressedColumns[] matrices)
        {
            var sum = matrices[weights[0].Index];
            sum = sum with { Values = new double[sum.EntryCount] };
            foreach (var (index, weight) in weights)
            {
                (sum, var term) = CompressedColumns.OnCommonPattern(sum, matrices[index]);
                for (int p = 0; p < sum.EntryCount; p++)
                    sum.Values[p] += weight * term.Values[p];
            }

            return sum.AsCSparse();
        }
    }
}
