using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>The user's B or C, checked and as a tall block in the pencil's coordinates.</summary>
internal sealed class Port(Pencil pencil, MatrixArgument matrix, bool isOutput)
{
    public Block<double> Block { get; } =
        pencil.Import(matrix, isOutput ? "C" : "B", QuantityOf(isOutput), isWide: isOutput);

    public int Count => Block.ColumnCount;

    /// <summary>Completes "..., because" in a message about a size.</summary>
    public string Description => isOutput ? $"C has {Count} rows" : $"B has {Count} columns";

    public static Quantity QuantityOf(bool isOutput) => isOutput ? Quantity.Output : Quantity.Input;

    /// <summary>A weight of these inputs or outputs, factored; the identity if it is null.</summary>
    public LowRank Weight(MatrixArgument? weight, string name) =>
        weight is null
            ? LowRank.Outer(Block<double>.Identity(Count))
            : LowRank.Of(weight.RequireShape(name, Count, Count, Description).ToSymmetricBlock(name));

    /// <summary>B Q B' or C' Q C.</summary>
    public LowRank Weighted(MatrixArgument? weight, string name) =>
        weight is null ? LowRank.Outer(Block) : Block * Weight(weight, name);
}
