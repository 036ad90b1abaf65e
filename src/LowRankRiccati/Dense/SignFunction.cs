using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>Newton's iteration for the matrix sign function, with norm scaling.</summary>
public sealed record SignFunction : SubspaceMethod
{
    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian)
    {
        var limit = SignIterate.Converge(h, MaxSteps, (_, _) => { });
        if (limit.Steps == 0)
            return null;

        // The sign is -1 on the subspace: (S + I) [I; X] = 0.
        var shifted = limit.State.Matrix + Block<double>.Identity(h.RowCount);
        var qr = new Qr(shifted.Columns(count..));
        var x = -qr.MultiplyQTransposed(shifted.Columns(..count));
        Triangular.SolveLeft<double>(qr.R, Triangle.Upper, x);
        return limit.Select(_ => Graph.BasisOf(x));
    }
}
