using System.Numerics;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// The structure-preserving doubling algorithm, nearly all of which is matrix products. It can fail where Q does
/// not see an unstable mode.
/// </summary>
public sealed record DenseSda : CayleyMethod
{
    // A discrete-time equation with an invertible R has the doubling form as it stands.
    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation) =>
        (equation is DareEquation discrete && CayleyParameter is null && !AffineStart
            ? discrete.TrySolveStandardForm(form => DoublingForm<double>.Symmetric(form.A, form.Q, -form.G)
                .Converge(Tolerance, MaxSteps)
                .Select(limit => limit.X))
            : null)
        ?? base.TrySolve(equation);

    internal override Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian) =>
        Start(Transform(h), count, isHamiltonian)?.Converge(Tolerance, MaxSteps).Select(form => Graph.BasisOf(form.X));

    internal static DoublingForm<T>? Start<T>(MatrixPencil<T> pencil, int count, bool isHamiltonian)
        where T : unmanaged, INumberBase<T> =>
        DoublingForm<T>.Of(pencil, count) is var form && form is not null && isHamiltonian
            ? DoublingForm<T>.Symmetric(form.E, form.X, form.Y)
            : form;
}
