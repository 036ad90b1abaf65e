namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>A node of the assembly tree: a dense matrix whose rows are its pivots, followed by its border.</summary>
internal struct FrontShape(int first, int pivots, int border, int parent, int firstDescendant)
{
    public readonly int Pivots = pivots;

    /// <summary>The number of later unknowns that the pivots are coupled to.</summary>
    public readonly int Border = border;

    /// <summary>A later front, or -1 for a root.</summary>
    public readonly int Parent = parent;

    /// <summary>The first of its consecutive pivots.</summary>
    public int First = first;

    /// <summary>Its subtree is the run of fronts from this one up to itself.</summary>
    public int FirstDescendant = firstDescendant;

    /// <summary>Where its rows start in <see cref="FrontTree.Rows"/>.</summary>
    public int RowStart;

    /// <summary>Where its entries start in a triangular factor.</summary>
    public long FactorStart;

    public readonly int Size => Pivots + Border;

    /// <summary>Its entries in one triangular factor, without the diagonal.</summary>
    public readonly long Entries => EntriesBefore(Pivots);

    /// <summary>The flops of its symmetric elimination: half those of LU.</summary>
    public readonly double Flops => Pivots * (((double)Size * Border) + ((double)Pivots * Pivots / 3));

    /// <summary>The entries below the diagonal in the columns before this one.</summary>
    public readonly long EntriesBefore(int column) => (long)column * ((2 * Size) - column - 1) / 2;
}
