using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Units;

/// <summary>
/// Finds out in O(nnz) whether a system is badly scaled, and how to undo that. E gets a unit diagonal, which leaves a
/// similarity D^-1 A D to choose. It is used only if it makes A, or B and C together, smaller by a wide margin.
/// </summary>
internal sealed class StateScaling
{
    // What the solvers take without losing digits: the ranges of E's diagonal and of D, and the excess in |B| |C|.
    private const double HarmlessInE = 1e6, HarmlessInD = 1e4, HarmlessInPorts = 1e3;

    // Undoing convection takes a D of enormous range, but shrinks A by less than this.
    private const double HarmlessInA = 3;
    private const int MaxSweeps = 100;

    private readonly SparsePair pair;
    private readonly int states;

    // The factors that give E a unit diagonal from both sides, and the squared rows of B and C' after them. They are
    // zero for algebraic unknowns, which thus link the states but have no size of their own.
    private readonly double[] unit, b, c;

    private StateScaling(SparsePair pair, ReadOnlyBlock<double> inputs, ReadOnlyBlock<double> outputs)
    {
        (this.pair, states, unit) = (pair, inputs.RowCount, pair.E.Diagonal());
        bool hasDiagonal = true;
        foreach (double entry in unit.AsSpan(..states))
            hasDiagonal &= entry != 0;
        for (int i = 0; i < states; i++)
            unit[i] = hasDiagonal ? 1 / Math.Sqrt(Math.Abs(unit[i])) : 1;
        (b, c) = (SquaredRows(inputs), SquaredRows(outputs));
    }

    /// <summary>The better units; null if the system is fine as it is, or if the pencil shows no entries.</summary>
    /// <param name="pencil">A and E.</param>
    /// <param name="inputs">B.</param>
    /// <param name="outputs">C'.</param>
    public static (Pencil Scaled, double[] Rows, double[] Columns)? Of(
        Pencil pencil, ReadOnlyBlock<double> inputs, ReadOnlyBlock<double> outputs)
    {
        return pencil.Couplings is { } pair && new StateScaling(pair, inputs, outputs).Factors() is var (rows, columns)
            ? (Apply(pencil, rows, columns), rows, columns)
            : null;
    }

    /// <summary>The pencil with its rows and columns multiplied by these factors.</summary>
    public static Pencil Apply(Pencil pencil, double[] rows, double[] columns)
    {
        return new TransformedPencil(pencil, Inverse(rows), Inverse(columns));

        static Matrix<double> Inverse(double[] factors) =>
            Matrix<double>.Build.SparseOfDiagonalArray(Balancing.Inverse(factors));
    }

    // For the rows and the columns of A and E.
    private (double[], double[])? Factors()
    {
        double[] ones = new double[unit.Length];
        Array.Fill(ones, 1);
        var (d, excess) = Symmetrizing();
        bool isBad = excess > HarmlessInPorts;

        // No D shrinks the diagonal. Without what algebraic unknowns add to it, the size of A tells nothing.
        double size = pair.A.IsSymmetric || states < pair.Order ? 0 : SizeOfA(ones);
        if (isBad || (size > 0 && size > HarmlessInA * SizeOfDiagonal()))
        {
            d = Balanced(isBad || size > HarmlessInA * SizeOfA(d) ? d : [.. ones]);
            isBad |= Range(d) > HarmlessInD && size > HarmlessInA * SizeOfA(d);
        }

        if (!isBad && Math.Pow(Range(unit), 2) < HarmlessInE)
            return null;
        d = isBad ? d : ones;

        // Powers of two scale without rounding.
        double[] rows = [.. unit[..states].Select((factor, i) => Balancing.PowerOfTwoNear(factor / d[i]))];
        double[] columns = [.. unit[..states].Select((factor, i) => Balancing.PowerOfTwoNear(factor * d[i]))];
        return Range(rows) * Range(columns) < 1e100 ? (rows, columns) : null;
    }

    // The D that gives mirrored entries of A one size, along a tree through each subsystem, and gives B and C one size
    // in each. That undoes any scaling. But it undoes convection too, so it comes with how far it shrinks |B| |C|.
    private (double[] D, double Excess) Symmetrizing()
    {
        var (groups, a, d) = (new Subsystems(pair), pair.A, new double[unit.Length]);
        double[] inputs = new double[groups.Count], outputs = new double[groups.Count];
        double givenB = 0, givenC = 0, sum = 0, largest = 0;
        for (int k = 0; k < groups.Count; k++)
        {
            foreach (int i in groups[k])
            {
                int j = groups.Parents[i];
                d[i] = i == j ? 1 : d[j] * (a.IsSymmetric ? 1 : Skew(a, i, j) ?? Skew(pair.E, i, j) ?? 1);
                (inputs[k], outputs[k]) = (inputs[k] + (b[i] / d[i] / d[i]), outputs[k] + (c[i] * d[i] * d[i]));
                (givenB, givenC) = (givenB + b[i], givenC + c[i]);
            }

            double product = Math.Sqrt(inputs[k] * outputs[k]);
            (sum, largest) = (sum + product, Math.Max(largest, product));
        }

        double excess = sum > 0 ? Math.Sqrt(givenB) * Math.Sqrt(givenC) / sum : 0;
        for (int k = 0; k < groups.Count && excess > HarmlessInPorts; k++)
        {
            // A subsystem that lacks B or C is only kept from outweighing the others.
            double square = inputs[k] * outputs[k] > 0
                ? Math.Sqrt(inputs[k] / outputs[k])
                : Math.Clamp(Math.Sqrt(givenB / givenC), inputs[k] / largest, largest / outputs[k]);
            foreach (int i in groups[k])
                d[i] *= Math.Sqrt(square);
        }

        return (d, excess);
    }

    // Null unless both entries exist. A mass matrix couples states that a stiffness matrix does not.
    private static double? Skew(SparseOperator x, int i, int j) =>
        Math.Abs(x[i, j] / x[j, i]) is var ratio && double.IsNormal(ratio) ? Math.Sqrt(ratio) : null;

    // Osborne's iteration, which gives each row the size of its column. Counting the diagonal in both stops it once the
    // couplings are no larger than that.
    private double[] Balanced(double[] d)
    {
        bool settled = false;
        for (int sweep = 0; sweep < MaxSweeps && !settled; sweep++)
        {
            settled = true;
            for (int i = 0; i < d.Length; i++)
            {
                double ratio = Sum(pair.A.Transpose, i, d, isRow: true) / Sum(pair.A.Matrix, i, d, isRow: false);
                if (ratio is not (> 0.5 and < 2) && double.IsNormal(ratio))
                    (d[i], settled) = (d[i] * Math.Sqrt(ratio), false);
            }
        }

        return d;
    }

    private double SizeOfA(double[] d)
    {
        double size = 0;
        for (int j = 0; j < d.Length; j++)
            size += Sum(pair.A.Matrix, j, d, isRow: false);
        return size;
    }

    private double SizeOfDiagonal()
    {
        double size = 0;
        double[] diagonal = pair.A.Diagonal();
        for (int j = 0; j < unit.Length; j++)
            size += Math.Abs(diagonal[j]) * unit[j] * unit[j];
        return size;
    }

    // The 1-norm of a row or a column of D^-1 A D.
    private double Sum(CompressedColumns lines, int i, double[] d, bool isRow)
    {
        var (_, starts, others, values) = lines;
        double sum = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++)
            sum += Math.Abs(values[p]) * unit[others[p]] * (isRow ? d[others[p]] : 1 / d[others[p]]);
        return sum * unit[i] * (isRow ? 1 / d[i] : d[i]);
    }

    private double[] SquaredRows(ReadOnlyBlock<double> x)
    {
        double[] squares = new double[unit.Length];
        for (int j = 0; j < x.ColumnCount; j++)
        {
            var column = x.Column(j);
            for (int i = 0; i < states; i++)
                squares[i] += column[i] * column[i] * unit[i] * unit[i];
        }

        return squares;
    }

    private double Range(double[] positive)
    {
        double least = positive[0], most = least;
        foreach (double value in positive.AsSpan(..states))
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        return most / least;
    }
}
