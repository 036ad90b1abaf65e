using LowRankRiccati.LinearAlgebra;
using static System.FormattableString;

namespace LowRankRiccati.Dense;

/// <summary>Refuses a dense equation that cannot fit in memory, before anything is allocated.</summary>
internal static class DenseMemory
{
    /// <summary>About so many n x n matrices are alive at once.</summary>
    public const int LinearEquation = 16, RiccatiEquation = 48;

    public static int OrderOf(MatrixArgument a, int matrices)
    {
        int n = a.RequireSquare("A").RowCount;
        double needed = 1e-9 * sizeof(double) * matrices * n * n;
        double available = 1e-9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return needed <= available
            ? n
            : throw new InvalidInputException(Invariant(
                $"A dense method needs about {needed:f0} GB for order {n}, but the memory holds {available:f0} GB."));
    }
}
