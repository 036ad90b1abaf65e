using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.LinearAlgebra.Sparse;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The groups of states that A and E do not couple to each other, by a breadth-first search. A discretised PDE is one
/// group, and a system in modal form has one for each mode.
/// </summary>
internal sealed class Subsystems
{
    private const int LargestDense = 100;

    private readonly SparsePair pair;
    private readonly int[] states;
    private readonly List<int> starts = [0];

    public Subsystems(SparsePair pair)
    {
        (this.pair, states, Parents) = (pair, new int[pair.Order], new int[pair.Order]);
        List<CompressedColumns> patterns = [pair.A.Matrix];
        foreach (var pattern in new[] { pair.A.Transpose, pair.E.Matrix, pair.E.Transpose })
        {
            if (!patterns.Exists(pattern.HasPatternOf))
                patterns.Add(pattern);
        }

        Array.Fill(Parents, -1);
        for (int root = 0, found = 0; root < states.Length; root++)
        {
            if (Parents[root] >= 0)
                continue;
            Parents[root] = states[found++] = root;
            for (int next = starts[^1]; next < found && found < states.Length; next++)
            {
                foreach (var pattern in patterns)
                    found = Visit(pattern, states[next], found);
            }

            starts.Add(found);
        }
    }

    public int Count => starts.Count - 1;

    /// <summary>For each state, the one that the search came from. The first of a group has itself.</summary>
    public int[] Parents { get; }

    /// <summary>The states of a group, each after its parent.</summary>
    public ReadOnlySpan<int> this[int group] => states.AsSpan(starts[group]..starts[group + 1]);

    /// <summary>The eigenvalues of the small groups. E must be nonsingular.</summary>
    public List<Complex> Eigenvalues()
    {
        var eigenvalues = new List<Complex>();
        for (int group = 0; group < Count; group++)
        {
            if (this[group].Length > LargestDense)
                continue;
            int[] members = [.. this[group]];
            eigenvalues.AddRange(RealSchur.EigenvaluesOf(new Lu<double>(Dense(pair.E)).Solve(Dense(pair.A))));

            Block<double> Dense(SparseOperator x) =>
                Block<double>.Generate(members.Length, members.Length, (i, j) => x[members[i], members[j]]);
        }

        return eigenvalues;
    }

    private int Visit(CompressedColumns pattern, int state, int found)
    {
        var (_, columnStarts, rows, _) = pattern;
        for (int p = columnStarts[state]; p < columnStarts[state + 1]; p++)
        {
            if (Parents[rows[p]] < 0)
                (Parents[rows[p]], states[found++]) = (state, rows[p]);
        }

        return found;
    }
}
