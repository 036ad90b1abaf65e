using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Prepares for the real matrix a A + e E, and returns the map that applies its inverse or an approximation of that.
/// </summary>
/// <param name="a">The weight of A: 1 in a shifted solve.</param>
/// <param name="e">The weight of E: the shift, which is negative in ADI.</param>
public delegate BlockMap ShiftedSolver(double a, double e);

/// <summary>A user's map as a factorisation, whose memory is left to the garbage collector.</summary>
internal sealed class MappedSolve(BlockMap map) : IFactorization<double>
{
    public static Func<double, double, IFactorization<double>>? Of(ShiftedSolver? solver) =>
        solver is null ? null : (a, e) => new MappedSolve(solver(a, e));

    public void Solve(ReadOnlyBlock<double> b, Block<double> x, bool transposed) => map(b, x, transposed);

    public void Dispose()
    {
    }
}
