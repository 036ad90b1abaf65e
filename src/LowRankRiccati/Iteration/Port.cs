using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The user's B or C, or a matrix that acts like one, checked and as a tall block in the pencil's coordinates.
/// </summary>
internal sealed class Port(Pencil pencil, MatrixArgument matrix, bool isOutput, string name, bool isWide)
{
    public Port(Pencil pencil, MatrixArgument matrix, bool isOutput)
        : this(pencil, matrix, isOutput, isOutput ? "C" : "B", isWide: isOutput)
    {
    }

    public Block<double> Block { get; } = pencil.Import(matrix, name, QuantityOf(isOutput), isWide);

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

    /// <summary>
    /// The feedthrough D that the pencil's eliminated unknowns create between an output and an input, with a row for
    /// each column of this port: D for an output, D' for an input. Null if it is zero.
    /// </summary>
    public Block<double>? Feedthrough(Port other)
    {
        var (output, input) = isOutput ? (this, other) : (other, this);
        if (pencil.DirectResponse(input.Given(), transposed: false) is not { } response)
            return null;
        var d = new Rows(pencil.Unknowns).Inner(output.Given(), response);
        return d.Norm() == 0 ? null : isOutput ? d : d.Transposed.ToBlock();
    }

    private Block<double> Given() => isWide ? matrix.ToBlock(name).Transposed.ToBlock() : matrix.ToBlock(name);
}
