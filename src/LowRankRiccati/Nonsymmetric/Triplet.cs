using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>Proves a matrix with the right signs to be an M-matrix, by a v > 0 with w = M v >= 0.</summary>
internal static class Triplet
{
    private const int InverseIterations = 8;

    /// <summary>The caller's vectors, checked, or suitable ones. w is zero exactly if M is singular.</summary>
    /// <exception cref="InvalidInputException">M is no M-matrix, or is singular and reducible.</exception>
    public static (Block<double> V, Block<double> W) Of(
        Block<double> m, IReadOnlyList<double>? givenV, IReadOnlyList<double>? givenW)
    {
        var v = givenV is not null ? Import(givenV, "v", m.RowCount, entry => entry > 0, "positive")
            : givenW is null ? Search(m)
            : throw new InvalidInputException("w = M v was given without v.");
        var w = givenW is null ? Image(m, v) : Import(givenW, "w", m.RowCount, entry => entry >= 0, "nonnegative");
        var product = m * v;
        for (int i = 0; i < m.RowCount; i++)
        {
            if (w[i, 0] < 0 || Math.Abs(product[i, 0] - w[i, 0]) > 16 * Rounding(m) * m[i, i] * v[i, 0])
            {
                throw new InvalidInputException($"Entry {i + 1} of M v is {Text.Of(product[i, 0])}, but it must "
                    + (givenW is null ? "not be negative." : "equal that of w."));
            }
        }

        // M is nonsingular exactly if every row leads to one with w > 0.
        int[] dominant = [.. Enumerable.Range(0, m.RowCount).Where(i => w[i, 0] > 0)];
        return (dominant.Length > 0 ? AllLeadTo(m, dominant) : AllLeadTo(m, 0) && AllLeadTo(m.Transposed.ToBlock(), 0))
            ? (v, w)
            : throw new InvalidInputException("M = [D -C; -B A] must not be both singular and reducible.");
    }

    private static double Rounding(Block<double> m) => (4 + Math.Sqrt(m.RowCount)) * Scalar.Epsilon;

    // M v, with zero for each entry that is lost in rounding.
    private static Block<double> Image(Block<double> m, Block<double> v) => Entrywise.Column(
        [.. (m * v).Entries().Select((w, i) => Math.Abs(w) <= Rounding(m) * m[i, i] * v[i, 0] ? 0 : w)]);

    // Ones serve for Markov models. Otherwise inverse iteration tends to the Perron vector, also for a singular M.
    private static Block<double> Search(Block<double> m)
    {
        var v = Block<double>.Generate(m.RowCount, 1, (_, _) => 1);
        if (Image(m, v).Entries().Min() >= 0)
            return v;

        double[] diagonal = m.Diagonal();
        var lu = new MMatrixLu(m.Clone().Add(16 * Rounding(m), Block<double>.Diagonal(diagonal)));
        for (int step = 0; step < InverseIterations && lu.HasPositivePivots; step++)
        {
            v = lu.Solve(Entrywise.Column([.. v.Entries().Select((entry, i) => diagonal[i] * entry)]));
            double[] w = Image(m, v.Scale(1 / v.Norm())).Entries();
            if (w.Min() > 0 || (w.Min() == 0 && (w.Max() == 0 || step == InverseIterations - 1)))
                return v;
        }

        throw new InvalidInputException(
            "M = [D -C; -B A] is not an M-matrix: its signs are right, but it has a negative eigenvalue.");
    }

    private static bool AllLeadTo(Block<double> m, params int[] targets)
    {
        var (pending, reached) = (new Stack<int>(targets), new HashSet<int>(targets));
        while (reached.Count < m.RowCount && pending.TryPop(out int j))
        {
            for (int i = 0; i < m.RowCount; i++)
            {
                if (m[i, j] != 0 && reached.Add(i))
                    pending.Push(i);
            }
        }

        return reached.Count == m.RowCount;
    }

    private static Block<double> Import(
        IReadOnlyList<double> entries, string name, int order, Func<double, bool> isValid, string valid)
    {
        if (entries.Count != order)
            throw new InvalidInputException($"{name} has {entries.Count} entries, but M has order {order}.");
        for (int i = 0; i < order; i++)
        {
            if (!isValid(entries[i]) || !double.IsFinite(entries[i]))
            {
                throw new InvalidInputException(
                    $"Entry {i + 1} of {name} is {Text.Of(entries[i])}, but it must be {valid}.");
            }
        }

        return Entrywise.Column(entries);
    }
}
