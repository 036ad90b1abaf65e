namespace LowRankRiccati.Examples.Stefan;

/// <summary>
/// Triangles on [0, 1/2] x [0, 1], two for each cell of a grid whose nodes move vertically. The middle row of nodes is
/// the interface, with the solid below it. The mesh also says where each node's unknowns are in the state: first the
/// temperatures, then the velocities, then the heights of the interface, and last the other heights.
/// </summary>
internal sealed class Mesh
{
    /// <summary>In place of an index, for a value that is prescribed.</summary>
    public const int Fixed = -1;

    public Mesh(int columns, int rows)
    {
        if (rows < 4 || rows % 2 != 0)
            throw new ArgumentException($"The mesh needs an even number of rows, at least 4, but has {rows}.");
        (Columns, Rows) = (columns, rows);
        Temperature = Number(node => RowOf(node) > 0 && RowOf(node) != rows / 2);
        Velocity = Number(Moves);
        Height = Number(IsOnInterface);
        DesignUnknowns = Unknowns;
        Height = [.. Number(node => Moves(node) && !IsOnInterface(node)).Zip(Height, Math.Max)];

        bool Moves(int node) => RowOf(node) > 0 && RowOf(node) < rows;

        int[] Number(Func<int, bool> isFree) =>
            [.. Enumerable.Range(0, Nodes).Select(node => isFree(node) ? Unknowns++ : Fixed)];
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Nodes => Above * (Rows + 1);

    /// <summary>What to add to a node to get the one above it.</summary>
    public int Above => Columns + 1;

    public double CellWidth => 0.5 / Columns;

    public int Unknowns { get; private set; }

    /// <summary>The unknowns up to the heights of the interface, which are all that the controller knows.</summary>
    public int DesignUnknowns { get; }

    public int[] Temperature { get; }

    public int[] Velocity { get; }

    public int[] Height { get; }

    /// <summary>The nodes of the interface, from left to right.</summary>
    public int[] Interface => Row(Rows / 2);

    public int[] Row(int row) => [.. Enumerable.Range(row * Above, Above)];

    public int RowOf(int node) => node / Above;

    public bool IsOnInterface(int node) => RowOf(node) == Rows / 2;

    public double InitialHeight(int node) => (double)RowOf(node) / Rows;

    /// <summary>The triangles when the nodes have these heights.</summary>
    public IEnumerable<Triangle> Triangles(double[] y)
    {
        for (int row = 0; row < Rows; row++)
        {
            for (int node = row * Above; node < (row * Above) + Columns; node++)
            {
                yield return Triangle.Of(node + 1, node + 1 + Above, node, -CellWidth, y);
                yield return Triangle.Of(node, node + Above, node + 1 + Above, CellWidth, y);
            }
        }
    }
}
