using static System.FormattableString;

namespace LowRankRiccati.Dense;

/// <summary>Refuses a dense equation that cannot fit in memory, before anything is allocated.</summary>
internal static class DenseMemory
{
    /// <summary>About so many n x n matrices are alive at once.</summary>
    public const int LinearEquation = 16, RiccatiEquation = 48;

    private static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static int LargestOrder(int matrices) => (int)Math.Sqrt(Available / sizeof(double) / matrices);

    public static int OrderOf(MatrixArgument a, int matrices)
    {
        int n = a.RequireSquare("A").RowCount;
        double needed = 1e-9 * sizeof(double) * matrices * n * n, available = 1e-9 * Available;
        return n <= LargestOrder(matrices)
            ? n
            : throw new InvalidInputException(Invariant(
                $"A dense method needs about {needed:f0} GB for order {n}, but the memory holds {available:f0} GB."));
    }
}
