using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using Field = System.Func<System.ReadOnlySpan<double>, double>;

namespace LowRankRiccati.Models;

/// <summary>
/// Central differences on the unit cube of any dimension, with zero boundary values. The grid has the same number of
/// interior points in each direction, h = 1 / (points + 1) apart, and the first coordinate runs fastest.
/// </summary>
public static class FiniteDifferences
{
    /// <summary>The sparse matrix of Laplace(u) - v . grad(u) - g u, as LYAPACK's <c>fdm_2d_matrix</c> in 2D.</summary>
    /// <param name="points">The number of interior points in each direction.</param>
    /// <param name="velocity">
    /// One component of v for each dimension, as a function of position: <c>[x => 10 * x[0], x => 100 * x[1]]</c>.
    /// </param>
    /// <param name="reaction">The coefficient g; zero by default.</param>
    public static Matrix<double> ConvectionDiffusion(
        int points, ReadOnlySpan<Field> velocity, Field? reaction = null) =>
        ConvectionDiffusion(Share.Whole, points, velocity, reaction);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Matrix<double> ConvectionDiffusion(
        Share share, int points, ReadOnlySpan<Field> velocity, Field? reaction = null)
    {
        var grid = new Grid(points, velocity.Length, share);
        double diffusion = 1 / (grid.Spacing * grid.Spacing), convection = 1 / (2 * grid.Spacing);
        var a = new RowBuilder(grid.Rows.Count, grid.NodeCount, (2 * velocity.Length) + 1);
        var drift = new double[velocity.Length];
        for (int node = grid.Rows.First; node < grid.Rows.First + grid.Rows.Count; node++, grid.Advance())
        {
            for (int k = velocity.Length - 1; k >= 0; k--)
            {
                drift[k] = convection * velocity[k](grid.Position);
                if (grid.Index[k] > 0)
                    a.Add(node - grid.Strides[k], diffusion + drift[k]);
            }

            a.Add(node, (-2 * velocity.Length * diffusion) - (reaction?.Invoke(grid.Position) ?? 0));
            for (int k = 0; k < velocity.Length; k++)
            {
                if (grid.Index[k] < points - 1)
                    a.Add(node + grid.Strides[k], diffusion - drift[k]);
            }

            a.EndRow();
        }

        return a.Matrix;
    }

    /// <summary>The values of a function at the nodes, as one column; LYAPACK's <c>fdm_2d_vector</c> in 2D.</summary>
    public static Matrix<double> NodalValues(int points, int dimensions, Field function) =>
        NodalValues(Share.Whole, points, dimensions, function);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Matrix<double> NodalValues(Share share, int points, int dimensions, Field function)
    {
        ArgumentNullException.ThrowIfNull(function);
        var grid = new Grid(points, dimensions, share);
        var values = new double[grid.Rows.Count];
        for (int node = 0; node < values.Length; node++, grid.Advance())
            values[node] = function(grid.Position);
        return Matrix<double>.Build.Dense(values.Length, 1, values);
    }

    /// <summary>A column with ones at the nodes inside a region, such as <c>x => x[0] &lt;= 0.1</c>.</summary>
    public static Matrix<double> Indicator(int points, int dimensions, Func<ReadOnlySpan<double>, bool> region)
    {
        ArgumentNullException.ThrowIfNull(region);
        return NodalValues(points, dimensions, x => region(x) ? 1 : 0);
    }

    /// <summary>Walks through a share of the nodes in their order.</summary>
    private sealed class Grid
    {
        private readonly int points;

        public Grid(int points, int dimensions, Share share)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimensions);
            this.points = points;
            NodeCount = RowBuilder.CheckedOrder(points, Math.Pow(points, dimensions));
            Spacing = 1.0 / (points + 1);
            Rows = share.Of(NodeCount);
            Strides = [.. Enumerable.Range(0, dimensions).Select(k => (int)Math.Pow(points, k))];
            Index = [.. Strides.Select(stride => Rows.First / stride % points)];
            Position = [.. Index.Select(index => Spacing * (index + 1))];
        }

        public int NodeCount { get; }

        public (int First, int Count) Rows { get; }

        public double Spacing { get; }

        public int[] Strides { get; }

        public int[] Index { get; }

        public double[] Position { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance()
        {
            for (int k = 0; k < Index.Length; k++)
            {
                Index[k] = Index[k] + 1 < points ? Index[k] + 1 : 0;
                Position[k] = Spacing * (Index[k] + 1);
                if (Index[k] > 0)
                    return;
            }
        }
    }
}
