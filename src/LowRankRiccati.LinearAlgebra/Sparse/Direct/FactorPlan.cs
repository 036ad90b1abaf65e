using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Which thread factorises which front, and where in the workspace. Each part has two stacks of update matrices, for
/// even and odd depths, so that a front writes its update in its final place while it still reads its children's.
/// </summary>
internal sealed class FactorPlan
{
    /// <param name="tree">The fronts.</param>
    /// <param name="threads">How many threads share the work.</param>
    /// <param name="height">The rows in a block of a front.</param>
    /// <param name="sides">The triangles in an update matrix: 1 for LDL', 2 for LU.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FactorPlan(FrontTree tree, int threads, int height, int sides)
    {
        var fronts = tree.Fronts;
        Schedule = TreeSchedule.Of(
            fronts, threads, Cost, front => Cost(front) / (FrontLayout.IsLarge(front) ? 0.25 + (0.75 * threads) : 1));
        (UpdateStarts, PanelStarts) = (new long[fronts.Length], new long[Schedule.Parts.Length + 1]);
        int[] stackOf = new int[fronts.Length], groupOf = new int[fronts.Length];
        for (int f = fronts.Length - 1; f >= 0; f--)
            stackOf[f] = fronts[f].Parent < 0 ? 0 : 1 - stackOf[fronts[f].Parent];

        for (int group = 0; group < PanelStarts.Length; group++)
        {
            int[] members = group < Schedule.Parts.Length ? Schedule.Parts[group] : Schedule.Top;
            long[] used = new long[2], peak = new long[2];
            long panels = 0;
            foreach (int f in members)
            {
                int stack = stackOf[f];
                (groupOf[f], UpdateStarts[f]) = (group, used[stack]);
                used[stack] += sides * FrontLayout.UpdateLength(fronts[f].Border, height);
                peak[stack] = Math.Max(peak[stack], used[stack]);
                panels = Math.Max(panels, 2 * FrontLayout.PanelLength(fronts[f], height));
                for (int c = f - 1; c >= fronts[f].FirstDescendant; c = fronts[c].FirstDescendant - 1)
                    used[1 - stack] = groupOf[c] == group ? UpdateStarts[c] : used[1 - stack];
            }

            foreach (int f in members)
                UpdateStarts[f] += Length + (stackOf[f] * peak[0]);
            PanelStarts[group] = Length + peak[0] + peak[1];
            Length = PanelStarts[group] + panels;
        }
    }

    public TreeSchedule Schedule { get; }

    /// <summary>Where each front leaves its update matrix.</summary>
    public long[] UpdateStarts { get; }

    /// <summary>Where each part, and last the top, keeps the panels of its current front.</summary>
    public long[] PanelStarts { get; }

    /// <summary>The scalars in the workspace.</summary>
    public long Length { get; }

    private static double Cost(FrontShape front) =>
        150 + (0.012 * front.Flops) + (0.25 * front.Size * front.Size) + front.Entries;
}
