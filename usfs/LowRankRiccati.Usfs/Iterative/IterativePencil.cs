using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Sparse A and E that are too large to factorise, solved with by a Krylov method. The default preconditioner is a
/// threshold incomplete LU factorisation, or an incomplete Cholesky factorisation if A and E are symmetric.
/// </summary>
public sealed class IterativePencil : Pencil
{
    private readonly SparsePair matrices;

    /// <summary>Copies and checks the matrices.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="e">The nonsingular matrix E, or null for the identity.</param>
    /// <exception cref="InvalidInputException">
    /// A size is wrong, an entry is not finite, or E has a zero row or column.
    /// </exception>
    public IterativePencil(MatrixArgument a, MatrixArgument? e = null)
    {
        matrices = SparsePair.Of(a, e);
        var mass = matrices.E;
        if (Enumerable.Range(0, Order).Any(j => mass.Matrix.IsZeroColumn(j) || mass.Transpose.IsZeroColumn(j)))
            throw new InvalidInputException("E is singular, which the iterative linear solvers do not support.");
    }

    /// <summary>The iteration and its limits.</summary>
    public KrylovOptions Krylov
    {
        get;
        init => field = value is { Method: KrylovMethod.ConjugateGradients } && !matrices.IsSymmetric
            ? throw new InvalidInputException("Conjugate gradients need A and E to be symmetric.")
            : value;
    } = new();

    /// <summary>
    /// The incomplete factors drop entries below this, relative to the largest in their row and column of the matrix.
    /// A smaller value costs memory and saves iterations.
    /// </summary>
    public double DropTolerance
    {
        get;
        init => field =
            value >= 0 ? value : throw new InvalidInputException("The drop tolerance must be zero or more.");
    } = 1e-2;

    /// <summary>
    /// Replaces the incomplete factorisation. It is called from one thread at a time, and should be symmetric if A and
    /// E are.
    /// </summary>
    public ShiftedSolver? Preconditioner { get; init; }

    /// <inheritdoc/>
    public override int Order => matrices.Order;

    /// <inheritdoc/>
    public override bool HasRealSpectrum => matrices.HasRealSpectrum;

    /// <inheritdoc/>
    public override bool IsProvenStable => matrices.IsProvenStable;

    /// <inheritdoc/>
    public override double FactorizationCost => KrylovOptions.PreconditionerCost;

    internal override bool HasIdentityE => matrices.HasIdentityE;

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        matrices.MultiplyA(x, y, transposed);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        matrices.MultiplyE(x, y, transposed);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) => Iterate(a, e);

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) => Iterate(a, e);

    private KrylovSolver<T> Iterate<T>(T a, T e)
        where T : unmanaged, INumberBase<T> =>
        new(this, a, e, Krylov, MappedSolve.Of(Preconditioner) ?? FactorizeIncompletely)
        {
            IsSymmetric = matrices.IsSymmetric,
            IsConcurrent = Preconditioner is null,
        };

    private IncompleteLu FactorizeIncompletely(double a, double e) => new(matrices, a, e, DropTolerance);
}
