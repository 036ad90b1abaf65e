using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// A and E given by delegates. The product with A is enough: solves are then iterative. The delegates are called from
/// one thread at a time, and only with real blocks and real shifts.
/// </summary>
/// <param name="order">The number of states.</param>
/// <param name="a">The product with A.</param>
/// <param name="e">The product with the nonsingular E, or null for the identity.</param>
public sealed class MatrixFreePencil(int order, BlockMap a, BlockMap? e = null) : Pencil
{
    private readonly BlockMap timesA = a ?? throw new ArgumentNullException(nameof(a));
    private readonly BlockMap? timesE = e;

    /// <inheritdoc/>
    public override int Order { get; } = Require.Positive(order, "The order of a pencil");

    /// <summary>An exact solver for real shifts. It serves complex shifts as their preconditioner.</summary>
    public ShiftedSolver? Solver { get; init; }

    /// <summary>An approximate solver for real shifts, such as a multigrid cycle, if there is no exact one.</summary>
    public ShiftedSolver? Preconditioner { get; init; }

    /// <summary>The iteration for whatever <see cref="Solver"/> does not solve.</summary>
    public KrylovOptions Krylov { get; init; } = new();

    /// <summary>
    /// Whether A and the preconditioner are symmetric and E is symmetric positive definite, which allows real shifts
    /// and conjugate gradients.
    /// </summary>
    public bool IsSymmetric { get; init; }

    /// <inheritdoc/>
    public override bool HasRealSpectrum => IsSymmetric;

    /// <inheritdoc/>
    public override double FactorizationCost =>
        Solver is null ? KrylovOptions.PreconditionerCost : base.FactorizationCost;

    internal override bool HasIdentityE => timesE is null;

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        timesA(x, y, transposed);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        (timesE ?? base.MultiplyE)(x, y, transposed);

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) =>
        Solver is null ? Iterate(a, e) : new MappedSolve(Solver(a, e));

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) => Iterate(a, e);

    private KrylovSolver<T> Iterate<T>(T a, T e)
        where T : unmanaged, INumberBase<T> =>
        new(this, a, e, Krylov, MappedSolve.Of(Solver ?? Preconditioner)) { IsSymmetric = IsSymmetric };
}
