using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The thin factorisation X = Q R of a tall block. Where the rows are spread, each rank factorises its own, and all
/// factorise the stack of the triangles.
/// </summary>
internal sealed class TallQr
{
    private readonly Qr local;
    private readonly Qr? ofStack;
    private readonly Range mine;

    public TallQr(ReadOnlyBlock<double> x, Partition? partition)
    {
        local = new(x);
        if (partition is not null)
            (ofStack, mine) = (new(Stack(local.R, partition)), Place(local.R, partition));
    }

    public Block<double> R => (ofStack ?? local).R;

    /// <summary>R alone, in far less memory.</summary>
    public static Block<double> TriangularFactor(ReadOnlyBlock<double> x, Partition? partition) =>
        Qr.TriangularFactor(partition is null ? x : Stack(Qr.TriangularFactor(x), partition));

    public Block<double> ThinQ() => MultiplyQ(Block<double>.Identity(R.RowCount));

    /// <summary>This rank's rows of Q S.</summary>
    public Block<double> MultiplyQ(ReadOnlyBlock<double> small) =>
        local.MultiplyQ(ofStack is null ? small : ofStack.MultiplyQ(small)[mine, ..]);

    private static Block<double> Stack(Block<double> r, Partition partition)
    {
        var stack = new Block<double>(Height(partition.Counts, r.ColumnCount), r.ColumnCount);
        r.CopyTo(stack[Place(r, partition), ..]);
        partition.Sum(stack.Storage);
        return stack;
    }

    private static Range Place(Block<double> r, Partition partition)
    {
        int first = Height(partition.Counts.Take(partition.Rank), r.ColumnCount);
        return first..(first + r.RowCount);
    }

    private static int Height(IEnumerable<int> counts, int columns) => counts.Sum(count => Math.Min(count, columns));
}
