using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Cli;

/// <summary>
/// A large block asks Linux for huge pages, but the many arrays of a megabyte or so are too small to, and touching them
/// in small pages takes a good part of a solve. So the tool allocates large blocks first, never touches them and lets
/// them die. The collector then hands their memory, with its huge pages, to the arrays that follow.
/// </summary>
internal static class HugePageHeap
{
    private const int Regions = 4;

    // A region of the collector has 32 MiB, and is given back once nothing in it lives.
    private const int BlockEntries = 4_100_000;
    private const int KeeperBytes = 500_000;

    private static readonly byte[][] Keepers = new byte[Regions][];

    public static void Prepare()
    {
        // Where memory is short, reserving more of it could fail a solve that would fit.
        if (!OperatingSystem.IsLinux() || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < 4L << 30)
            return;
        Reserve();
        GC.Collect();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Reserve()
    {
        var blocks = new Block<double>[Regions];
        for (int i = 0; i < Regions; i++)
            (blocks[i], Keepers[i]) = (new Block<double>(BlockEntries, 1), new byte[KeeperBytes]);
        GC.KeepAlive(blocks);
    }
}
