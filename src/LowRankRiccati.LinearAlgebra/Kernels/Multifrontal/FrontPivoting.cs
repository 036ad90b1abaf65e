using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.LinearAlgebra.Kernels.Multifrontal;

/// <summary>Partial pivoting among the pivot rows of a front.</summary>
internal static unsafe class FrontPivoting<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// Puts the rows of an assembled front in the order that the LU of its scaled pivot block chooses.
    /// </summary>
    /// <param name="front">The front, with both sides.</param>
    /// <param name="scales">The scale of each pivot row, which is exchanged along with it.</param>
    /// <param name="exchanges">Receives the row that each row is exchanged with.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reorder(in Front<T> front, Span<double> scales, Span<int> exchanges)
    {
        int k = front.Pivots;
        var block = Block<T>.Uninitialized(k, k);
        for (int j = 0; j < k; j++)
        {
            for (int i = 0; i < k; i++)
                block[i, j] = Entry(front, i, j) * Scalar.From<T>(scales[i]);
        }

        // A singular block keeps its order, and its vanishing pivots are replaced later.
        bool regular = Lu<T>.TryFactor(block, exchanges);
        for (int i = 0; i < k; i++)
        {
            int other = exchanges[i] = regular ? exchanges[i] : i;
            (scales[i], scales[other]) = (scales[other], scales[i]);
            for (int j = 0; j < k + front.Border && other != i; j++)
                (Entry(front, i, j), Entry(front, other, j)) = (Entry(front, other, j), Entry(front, i, j));
        }
    }

    private static ref T Entry(in Front<T> front, int row, int column) =>
        ref *(row >= column ? front.At(0, row, column) : front.At(1, column, row));
}
