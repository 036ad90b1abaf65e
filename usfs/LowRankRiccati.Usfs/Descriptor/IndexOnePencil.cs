using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A nonsingular A22. The pencil is (A11 - A12 A22^-1 A21, E11), which is never formed: Freitas, Rommes and Martins,
/// "Gramian-based reduction method applied to large sparse power system descriptor models" (2008).
/// </summary>
internal sealed class IndexOnePencil(
    DescriptorStructure structure, SparseOperator e11, IFactorization<double> mass, IFactorization<double> a22)
    : DescriptorPencil(structure, e11, mass)
{
    // The Schur complement of a negative definite matrix is negative definite.
    public override bool IsProvenStable { get; } =
        structure.Sorted.IsSymmetric && e11.IsProvenDefinite && Dominance.Proves(structure.Sorted.A, sign: -1);

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        Condense(Whole.TimesA(Padded(x), transposed), transposed).CopyTo(y);

    protected override Block<double> Respond(ReadOnlyBlock<double> force, bool transposed)
    {
        var response = new Block<double>(Unknowns, force.ColumnCount);
        response[Order.., ..].Add(-1, a22.Solved(force[Order.., ..], transposed));
        return response;
    }
}
