using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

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
