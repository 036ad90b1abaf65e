using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.Dense;

/// <summary>
/// Solves A X F' + E X B' + C = 0 for any number of C, given the Schur forms of (A, E) and (B, F). The triangular
/// equation is halved recursively, so that most of the work is matrix products (Jonsson and Kagstrom 2002).
/// </summary>
internal sealed class BartelsStewart : ILinearSolver
{
    private const int LeafOrder = 16;

    private readonly SchurPencil left;
    private readonly SchurPencil right;
    private readonly Block<double> lower;

    public BartelsStewart(SchurPencil left, SchurPencil right) =>
        (this.left, this.right, lower) = (left, right, right.T.Transposed.ToBlock());

    public Block<double>? TrySolve(ReadOnlyBlock<double> c)
    {
        var y = (left.Left * c * (right.Left with { IsTransposed = !right.Left.IsTransposed })).Scale(-1);
        double constant = y.Norm();
        if (left.IsDiagonal && right.IsDiagonal)
            SolveDiagonal(y);
        else
            SolveTriangular(left.T, lower, y);
        return y.Norm() * (left.Uncertainty + right.Uncertainty) <= 8 * constant
            ? left.Right * y * right.Right.Transposed
            : null;
    }

    /// <summary>The solution, or an error that names the eigenvalues that make the operator singular.</summary>
    public Block<double> Solve(ReadOnlyBlock<double> c)
    {
        var (first, second) = NearestToOpposite();
        bool opposite = Scalar.Size(first + second) <= left.Uncertainty + right.Uncertainty;
        return (opposite ? null : TrySolve(c)) ?? throw Singular(first, second, "sum to zero", opposite);
    }

    public static SolverException Singular(Complex first, Complex second, string relation, bool isPlain) => new(
        FailureReason.NoSolution,
        $"The equation has no unique solution: the eigenvalues {Text.OfOne(first)} and {Text.OfOne(second)} {relation}"
        + (isPlain ? "." : ", as far as their sensitivity to rounding lets one tell."));

    /// <summary>Overwrites C with the Y of U Y + Y L = C, for upper and lower quasi-triangular U and L.</summary>
    public static void SolveTriangular(Block<double> u, Block<double> l, Block<double> c)
    {
        var (m, n) = (c.RowCount, c.ColumnCount);
        if (Math.Max(m, n) <= LeafOrder)
        {
            Substitute(u, l, c);
        }
        else if (m >= n)
        {
            int k = u[m / 2, (m / 2) - 1] == 0 ? m / 2 : (m / 2) + 1;
            SolveTriangular(u[k.., k..], l, c[k.., ..]);
            SolveTriangular(u[..k, ..k], l, c[..k, ..].AddProduct(-1, u[..k, k..], c[k.., ..]));
        }
        else
        {
            int k = l[(n / 2) - 1, n / 2] == 0 ? n / 2 : (n / 2) + 1;
            SolveTriangular(u, l[k.., k..], c.Columns(k..));
            SolveTriangular(u, l[..k, ..k], c.Columns(..k).AddProduct(-1, c.Columns(k..), l[k.., ..k]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(Block<double> u, Block<double> l, Block<double> c)
    {
        for (int j = c.ColumnCount; j > 0;)
        {
            int q = j > 1 && l[j - 2, j - 1] != 0 ? 2 : 1;
            j -= q;
            for (int i = c.RowCount; i > 0;)
            {
                int p = SchurBlocks.SizeEndingBefore(u, i);
                i -= p;
                SmallSylvester.Solve(u, i, p, l, j, q, c[i..(i + p), j..(j + q)], floor: 0);
                for (int column = j; column < j + q; column++)
                {
                    for (int k = i; k < i + p; k++)
                        Vectors.AddScaled(-c[k, column], u.Column(k)[..i], c.Column(column));
                }
            }

            for (int column = 0; column < j; column++)
            {
                for (int k = j; k < j + q; k++)
                    Vectors.AddScaled(-l[k, column], c.Column(k), c.Column(column));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveDiagonal(Block<double> c)
    {
        for (int j = 0; j < c.ColumnCount; j++)
        {
            var column = c.Column(j);
            for (int i = 0; i < column.Length; i++)
                column[i] /= left.Eigenvalues[i].Real + right.Eigenvalues[j].Real;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Complex, Complex) NearestToOpposite()
    {
        (Complex First, Complex Second) nearest = (double.PositiveInfinity, 0);
        foreach (var first in left.Eigenvalues)
        {
            foreach (var second in right.Eigenvalues)
            {
                if (Scalar.Size(first + second) < Scalar.Size(nearest.First + nearest.Second))
                    nearest = (first, second);
            }
        }

        return nearest;
    }
}
