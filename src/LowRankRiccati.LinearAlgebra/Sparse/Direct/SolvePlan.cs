using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Which thread sweeps over which front. All parts of a forward sweep add to the rows of the top, so each part after
/// the first adds to a copy of those rows that lies behind the unknowns.
/// </summary>
internal sealed class SolvePlan
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SolvePlan(FrontTree tree, int threads)
    {
        var fronts = tree.Fronts;
        Schedule = TreeSchedule.Of(fronts, threads, Cost, Cost);
        int n = tree.Order.Length, parts = Schedule.Parts.Length, topRows = 0;
        int[] copies = new int[parts > 1 ? n : 0];
        foreach (int f in parts > 1 ? Schedule.Top : [])
        {
            for (int i = 0; i < fronts[f].Pivots; i++)
                copies[fronts[f].First + i] = n + topRows++;
        }

        RowCount = n + ((parts - 1) * topRows);
        ForwardRows = parts > 1 ? (int[])tree.Rows.Clone() : tree.Rows;
        for (int part = 1; part < parts; part++)
        {
            foreach (int f in Schedule.Parts[part])
            {
                foreach (ref int row in ForwardRows.AsSpan(fronts[f].RowStart, fronts[f].Size))
                    row = copies[row] == 0 ? row : copies[row] + ((part - 1) * topRows);
            }
        }
    }

    public TreeSchedule Schedule { get; }

    /// <summary><see cref="FrontTree.Rows"/>, redirected to the copies.</summary>
    public int[] ForwardRows { get; }

    /// <summary>The unknowns and all copies.</summary>
    public int RowCount { get; }

    private static double Cost(FrontShape front) => 20 + (8 * front.Pivots) + front.Size + (0.4 * front.Entries);
}
