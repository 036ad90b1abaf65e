using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Sparse A and E, solved with by a direct method. It detects symmetry, definiteness, algebraic constraints and the
/// first-order form of a second-order system itself, and analyses the pattern once for all shifts and all equations
/// that it is used in.
/// </summary>
public sealed class SparsePencil : Pencil
{
    private readonly Pencil family;

    /// <summary>Copies and checks the matrices.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="e">
    /// E, or null for the identity. Zero rows and columns, in any places, make a descriptor system of index 1 or 2.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// A size is wrong, an entry is not finite, or E is singular in another way.
    /// </exception>
    public SparsePencil(MatrixArgument a, MatrixArgument? e = null)
    {
        var pair = SparsePair.Of(a, e);
        family = DescriptorStructure.Detect(pair) ?? SecondOrderPencil.Detect(pair)
            ?? (Pencil)(pair.HasSingularE() ? throw DescriptorStructure.NotSeparated() : pair);
    }

    /// <summary>The index of the descriptor system: 1 or 2, or 0 if E is nonsingular.</summary>
    public int Index => family switch { IndexOnePencil => 1, IndexTwoPencil => 2, _ => 0 };

    /// <summary>Whether A and E have the form of a <see cref="SecondOrderSystem"/>, which halves the solves.</summary>
    public bool IsSecondOrder => family is SecondOrderPencil;

    /// <inheritdoc/>
    public override int Order => family.Order;

    /// <inheritdoc/>
    public override int Unknowns => family.Unknowns;

    /// <inheritdoc/>
    public override bool HasRealSpectrum => family.HasRealSpectrum;

    /// <inheritdoc/>
    public override bool IsProvenStable => family.IsProvenStable;

    /// <inheritdoc/>
    public override double FactorizationCost => family.FactorizationCost;

    internal override bool HasIdentityE => family.HasIdentityE;

    internal override SparsePair? Matrices => family.Matrices;

    internal override SparsePair? Couplings => family.Couplings;

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        family.MultiplyA(x, y, transposed);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        family.MultiplyE(x, y, transposed);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) => family.Factorize(a, e);

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) => family.Factorize(a, e);

    /// <inheritdoc/>
    public override Block<double> Preprocess(Block<double> x, Quantity quantity) => family.Preprocess(x, quantity);

    /// <inheritdoc/>
    public override Block<double> Postprocess(Block<double> x, Quantity quantity) => family.Postprocess(x, quantity);

    /// <inheritdoc/>
    public override Block<double>? DirectResponse(ReadOnlyBlock<double> b, bool transposed) =>
        family.DirectResponse(b, transposed);

    /// <summary>The pencil to use in discrete time. Only that of an index-2 system differs.</summary>
    internal static Pencil InDiscreteTime(Pencil pencil) =>
        pencil is SparsePencil { family: IndexTwoPencil constrained } ? constrained.InDiscreteTime() : pencil;

    internal override void Analyze() => family.Analyze();
}
