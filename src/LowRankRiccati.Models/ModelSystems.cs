using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Models.FiniteDifferences;

namespace LowRankRiccati.Models;

/// <summary>Ready-made stable systems of any size.</summary>
public static class ModelSystems
{
    private static readonly (string Name, int DefaultSize, Func<int, Share, LinearSystem> Create)[] Catalogue =
    [
        ("heat", 10, (cells, share) => LShapedPlate.Assemble(cells, transfer: 1, share)),
        ("conv2d", 150, Convection2D),
        ("conv3d", 22, Convection3D),
        ("heat3d", 30, Heat3D),
    ];

    /// <summary>The names that <see cref="Create"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Catalogue.Select(model => model.Name)];

    /// <summary>A system by its name: heat (<see cref="HeatPlate"/>), conv2d, conv3d or heat3d.</summary>
    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="size">Cells or points in each direction; by default 10, 150, 22 and 30 in the order above.</param>
    /// <exception cref="ArgumentException">The name is unknown, or the size is out of range.</exception>
    public static LinearSystem Create(string name, int? size = null) => CreatePart(name, size, part: 0, parts: 1);

    /// <summary>
    /// Some rows of A, E and B, and the same columns of C, without the memory for the others: those from
    /// n part / parts up to n (part + 1) / parts, both rounded down and counted from zero.
    /// </summary>
    /// <inheritdoc cref="Create" path="/exception"/>
    public static LinearSystem CreatePart(string name, int? size, int part, int parts)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(part);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(part, parts);
        var model = Array.Find(Catalogue, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return model.Create?.Invoke(size ?? model.DefaultSize, new(part, parts))
            ?? throw new ArgumentException($"There is no model '{name}'; choose one of {string.Join(", ", Names)}.");
    }

    /// <summary>
    /// Laplace(u) - 10 x u_x - 100 y u_y on the unit square, with points^2 states. The input acts on the strip
    /// 0.1 &lt; x &lt;= 0.3, and the output sums over 0.7 &lt; x &lt;= 0.9.
    /// </summary>
    public static LinearSystem Convection2D(int points) => Convection2D(points, Share.Whole);

    /// <summary>
    /// Laplace(u) on the unit cube, with points^3 states; B and C as in <see cref="Convection2D(int)"/>.
    /// </summary>
    public static LinearSystem Heat3D(int points) => Heat3D(points, Share.Whole);

    /// <summary>
    /// Laplace(u) - 10 x u_x - 1000 y u_y - 10 u_z on the unit cube, with points^3 states. B has ten columns of
    /// pseudo-random entries in [0, 1), the same at every call, and C is its transpose.
    /// </summary>
    public static LinearSystem Convection3D(int points) => Convection3D(points, Share.Whole);

    /// <summary>
    /// The heat equation on an L-shaped plate, [-1, 1]^2 without its upper right quarter, by linear finite elements on
    /// a graded mesh with a consistent mass matrix E. The six inputs are the temperatures outside the sides,
    /// anticlockwise from the bottom. The four outputs are the mean temperatures of the lower left, lower right and
    /// upper left squares, and the temperature at the inner corner.
    /// </summary>
    /// <param name="cells">Cells along a short side; there are (3 cells + 1)(cells + 1) states.</param>
    /// <param name="transfer">
    /// The coefficient in the boundary condition dT/dn = transfer (u - T). The plate is stable unless it is zero.
    /// </param>
    public static LinearSystem HeatPlate(int cells, double transfer = 1) =>
        double.IsFinite(transfer) && transfer >= 0
            ? LShapedPlate.Assemble(cells, transfer, Share.Whole)
            : throw new ArgumentException("The heat transfer coefficient must be finite and not negative.");

    private static LinearSystem Convection2D(int points, Share share) =>
        WithStrips(points, 2, share, ConvectionDiffusion(share, points, [x => 10 * x[0], x => 100 * x[1]]));

    private static LinearSystem Heat3D(int points, Share share) =>
        WithStrips(points, 3, share, ConvectionDiffusion(share, points, [_ => 0, _ => 0, _ => 0]));

    private static LinearSystem Convection3D(int points, Share share)
    {
        const int inputs = 10;
        var a = ConvectionDiffusion(share, points, [x => 10 * x[0], x => 1000 * x[1], _ => 10]);
        var random = new Random(1);
        for (int skipped = share.Of(a.ColumnCount).First * inputs; skipped > 0; skipped--)
            random.NextDouble();
        var (b, c) = (new double[a.RowCount * inputs], new double[inputs * a.RowCount]);
        for (int k = 0; k < c.Length; k++)
            b[(k / inputs) + (k % inputs * a.RowCount)] = c[k] = random.NextDouble();
        var build = Matrix<double>.Build;
        return new(a, build.Dense(a.RowCount, inputs, b), build.Dense(inputs, a.RowCount, c));
    }

    private static LinearSystem WithStrips(int points, int dimensions, Share share, Matrix<double> a) => new(
        a,
        NodalValues(share, points, dimensions, x => x[0] is > 0.1 and <= 0.3 ? 1 : 0),
        NodalValues(share, points, dimensions, x => x[0] is > 0.7 and <= 0.9 ? 1 : 0).Transpose());
}
