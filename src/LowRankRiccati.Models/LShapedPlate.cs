using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Models;

/// <summary>
/// Linear finite elements for the heat equation on [-1, 1]^2 without its upper right quarter. The mesh is a tensor
/// grid, four times finer at the inner corner than at the outer ones, with each cell cut along its rising diagonal.
/// </summary>
internal sealed class LShapedPlate
{
    private const int Sides = 6;
    private const int Outputs = 4;
    private const int Spokes = 6;

    // A node's neighbours, anticlockwise: triangle s lies between spokes s and s + 1.
    private static readonly (int I, int J)[] Ring = [(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1)];

    // The spokes by ascending node number; the last slot stands for the node itself.
    private static readonly int[] ColumnOrder = [4, 5, 3, Spokes, 0, 2, 1];

    private readonly int cells;
    private readonly double transfer;
    private readonly int first;
    private readonly int count;
    private readonly double[] ticks;
    private readonly RowBuilder a;
    private readonly RowBuilder e;
    private readonly double[] b;
    private readonly double[] c;

    private LShapedPlate(int cells, double transfer, Share share)
    {
        (this.cells, this.transfer) = (cells, transfer);
        int order = RowBuilder.CheckedOrder(cells, ((3.0 * cells) + 1) * (cells + 1.0));
        ticks = [.. Enumerable.Range(-cells, (2 * cells) + 1).Select(i => Graded((double)i / cells))];
        (first, count) = share.Of(order);
        (a, e) = (new(count, order, Spokes + 1), new(count, order, Spokes + 1));
        (b, c) = (new double[count * Sides], new double[Outputs * count]);
    }

    public static LinearSystem Assemble(int cells, double transfer, Share share)
    {
        var plate = new LShapedPlate(cells, transfer, share);
        for (int j = 0; j <= 2 * cells; j++)
        {
            for (int i = 0; plate.Node(i, j) >= 0; i++)
                plate.AddRow(i, j);
        }

        var b = Matrix<double>.Build.Dense(plate.count, Sides, plate.b);
        var c = Matrix<double>.Build.Dense(Outputs, plate.count, plate.c);
        return new(plate.a.Matrix, b, c, plate.e.Matrix);
    }

    private static double Graded(double t) => t * (2 + (3 * Math.Abs(t))) / 5;

    // The side through a boundary point that is no corner, anticlockwise from the bottom.
    private static int Side(double x, double y) => y == -1 ? 0 : x == 1 ? 1 : y == 1 ? 4 : x == -1 ? 5 : y == 0 ? 2 : 3;

    /// <summary>The number of a grid point, row by row from the bottom, or -1 outside the plate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Node(int i, int j) =>
        i < 0 || j < 0 || j > 2 * cells || i > (j <= cells ? 2 * cells : cells)
            ? -1
            : i + (j * (cells + 1)) + (Math.Min(j, cells + 1) * cells);

    /// <summary>Integrates the node's hat function against itself and its neighbours', triangle by triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int i, int j)
    {
        Span<int> nodes = stackalloc int[Spokes + 1];
        Span<(double X, double Y)> spokes = stackalloc (double, double)[Spokes];
        Span<double> stiffness = stackalloc double[Spokes + 1], mass = stackalloc double[Spokes + 1];
        int row = (nodes[Spokes] = Node(i, j)) - first;
        if (row < 0 || row >= count)
            return;
        if (i == cells && j == cells)
            c[(Outputs * row) + Outputs - 1] = 1;
        for (int s = 0; s < Spokes; s++)
        {
            if ((nodes[s] = Node(i + Ring[s].I, j + Ring[s].J)) >= 0)
                spokes[s] = (ticks[i + Ring[s].I] - ticks[i], ticks[j + Ring[s].J] - ticks[j]);
        }

        for (int s = 0; s < Spokes; s++)
        {
            if (nodes[s] < 0)
                continue;
            int next = (s + 1) % Spokes, previous = (s + Spokes - 1) % Spokes;
            var (p, q) = (spokes[s], spokes[next]);
            if (nodes[next] >= 0)
            {
                // The gradient of a hat function is the opposite edge, turned a quarter and divided by twice the area.
                double area = ((p.X * q.Y) - (p.Y * q.X)) / 2;
                var (x, y) = (q.X - p.X, q.Y - p.Y);
                stiffness[Spokes] += ((x * x) + (y * y)) / (4 * area);
                stiffness[s] -= ((x * q.X) + (y * q.Y)) / (4 * area);
                stiffness[next] += ((x * p.X) + (y * p.Y)) / (4 * area);
                AddProducts(mass, area / 12, s, next);
                int square = ticks[i] + ((p.X + q.X) / 3) > 0 ? 1 : ticks[j] + ((p.Y + q.Y) / 3) > 0 ? 2 : 0;
                c[(Outputs * row) + square] += area / 3;
            }

            // A spoke with a triangle on one side only lies on the boundary.
            if (nodes[next] < 0 || nodes[previous] < 0)
            {
                double weight = transfer * Math.Sqrt((p.X * p.X) + (p.Y * p.Y));
                AddProducts(stiffness, weight / 6, s);
                b[row + (count * Side(ticks[i] + (p.X / 2), ticks[j] + (p.Y / 2)))] += weight / 2;
            }
        }

        foreach (int s in ColumnOrder)
        {
            a.Add(nodes[s], -stiffness[s]);
            e.Add(nodes[s], mass[s]);
        }

        a.EndRow();
        e.EndRow();
    }

    // On an edge or a triangle, a hat function's square integrates to twice its product with another one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(Span<double> row, double product, params ReadOnlySpan<int> others)
    {
        row[Spokes] += 2 * product;
        foreach (int s in others)
            row[s] += product;
    }
}
