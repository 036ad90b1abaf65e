using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Locates the spectrum by Gershgorin's discs in one pass, which spares many discretised PDEs a factorisation or an
/// eigenvalue search.
/// </summary>
internal static class Dominance
{
    // Relative to the diagonal: a sum that is zero in exact arithmetic, and one that is clearly not.
    private const double Rounding = 1e-14;
    private const double Margin = 1e-9;

    /// <summary>Whether the real part of every eigenvalue provably has this sign. False means unknown.</summary>
    public static bool Proves(SparseOperator matrix, int sign) =>
        ByColumns(matrix.Matrix, matrix.Transpose, sign)
        || (!matrix.IsSymmetric && ByColumns(matrix.Transpose, matrix.Matrix, sign));

    /// <summary>The same from the discs of the columns alone.</summary>
    // With weak dominance the discs touch the imaginary axis at zero alone, so it remains to rule out a null vector.
    // Its largest entries would have to balance their columns exactly, and so would all that they are coupled to.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool ByColumns(CompressedColumns matrix, CompressedColumns transpose, int sign)
    {
        int n = matrix.ColumnCount, cleared = 0;
        var isCleared = new bool[n];
        var queue = new int[n];
        for (int j = 0; j < n; j++)
        {
            double diagonal = 0, radius = 0;
            for (int p = matrix.ColumnStarts[j]; p < matrix.ColumnStarts[j + 1]; p++)
            {
                if (matrix.RowIndices[p] == j)
                    diagonal = sign * matrix.Values[p];
                else
                    radius += Math.Abs(matrix.Values[p]);
            }

            if (diagonal <= 0 || radius > (1 + Rounding) * diagonal)
                return false;
            if (radius < (1 - Margin) * diagonal)
                (isCleared[j], queue[cleared++]) = (true, j);
        }

        for (int next = 0, candidate = 0; cleared < n; next++)
        {
            if (next == cleared)
            {
                while (candidate < n && (isCleared[candidate] || !InUnbalancedTriangle(matrix, candidate, sign)))
                    candidate++;
                if (candidate == n)
                    return false;
                (isCleared[candidate], queue[cleared++]) = (true, candidate);
            }

            for (int p = transpose.ColumnStarts[queue[next]]; p < transpose.ColumnStarts[queue[next] + 1]; p++)
            {
                int j = transpose.RowIndices[p];
                if (!isCleared[j] && transpose.Values[p] != 0)
                    (isCleared[j], queue[cleared++]) = (true, j);
            }
        }

        return true;
    }

    // A coupling with the diagonal's sign forces opposite signs on the null vector, which three nodes cannot all have.
    // Mass matrices of linear triangles balance every column exactly, and are cleared this way.
    private static bool InUnbalancedTriangle(CompressedColumns matrix, int j, int sign)
    {
        var opposite = Opposite(j);
        return opposite.Exists(i => Opposite(i).Exists(opposite.Contains));

        List<int> Opposite(int column)
        {
            var rows = new List<int>();
            for (int p = matrix.ColumnStarts[column]; p < matrix.ColumnStarts[column + 1] && rows.Count < 16; p++)
            {
                if (matrix.RowIndices[p] != column && sign * matrix.Values[p] > 0)
                    rows.Add(matrix.RowIndices[p]);
            }

            return rows;
        }
    }
}
