using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.Usfs.Petsc.Native;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>
/// Sparse A and E in PETSc, with consecutive rows on each rank. Whatever else has n rows or columns is spread in the
/// same way: a rank passes its rows of B and its columns of C, and gets its rows of Z and its columns of K. All ranks
/// create, use and dispose it together.
/// </summary>
public sealed class PetscPencil : Pencil, IDisposable
{
    private readonly Partition partition;
    private readonly Mat a;
    private readonly Mat? e;
    private readonly VectorPair vectors;
    private readonly PetscCycles cycles;
    private readonly bool isSymmetric;

    /// <summary>Copies and checks this rank's rows. They follow those of the rank before it.</summary>
    /// <param name="session">The running session.</param>
    /// <param name="a">One or more rows of A, with all n columns.</param>
    /// <param name="e">The same rows of the nonsingular E, or null for the identity.</param>
    /// <exception cref="InvalidInputException">
    /// On any rank a size is wrong, an entry is not finite, or E has a zero row or column.
    /// </exception>
    public PetscPencil(PetscSession session, MatrixArgument a, MatrixArgument? e = null)
        : this(
            session, () => (a?.ToSparseRows("A") ?? throw new ArgumentNullException(nameof(a)), e?.ToSparseRows("E")))
    {
    }

    private PetscPencil(PetscSession session, Func<(CompressedColumns A, CompressedColumns? E)> read)
    {
        ArgumentNullException.ThrowIfNull(session);
        var (rowsOfA, rowsOfE) = session.Checked(read);
        partition = session.Spread(Order = rowsOfA.ColumnCount);
        RequireShapes(rowsOfA, rowsOfE);
        (a, e) = (Mat.Of(rowsOfA), rowsOfE is null ? null : Mat.Of(rowsOfE));
        vectors = new(Order);

        var ofA = new Structure(rowsOfA, MultiplyA, partition);
        var ofE = rowsOfE is null ? null : new Structure(rowsOfE, MultiplyE, partition);
        isSymmetric = ofA.IsSymmetric() && (ofE?.IsSymmetric() ?? true);
        cycles = new(a, e, isSymmetric);
        if (ofE?.HasZeroRowOrColumn() is true)
        {
            Dispose();
            throw new InvalidInputException("E is singular, which the PETSc backend does not support.");
        }

        HasRealSpectrum = isSymmetric && (ofE?.HasPositiveDiagonal() ?? true);

        // Dominance proves A stable. That carries over to a definite E if both are symmetric or E is diagonal.
        IsProvenStable =
            (ofE is null || ((isSymmetric || ofE.IsDiagonal()) && ofE.IsDominant(sign: 1))) && ofA.IsDominant(sign: -1);
    }

    /// <summary>Solves by a Krylov method of PETSc within these limits; by default MUMPS factorises.</summary>
    public KrylovOptions? Krylov { get; init; }

    /// <summary>The number of rows on this rank.</summary>
    public override int Order { get; }

    /// <inheritdoc/>
    public override bool HasRealSpectrum { get; }

    /// <inheritdoc/>
    public override bool IsProvenStable { get; }

    /// <inheritdoc/>
    public override double FactorizationCost => Krylov is null ? 15 : KrylovOptions.PreconditionerCost;

    internal override bool HasIdentityE => e is null;

    internal override Partition Partition => partition;

    /// <summary>Copies and checks matrices that PETSc holds already. They remain the caller's.</summary>
    /// <param name="session">The running session.</param>
    /// <param name="a">An assembled <c>Mat</c> on PETSC_COMM_WORLD, in any format that converts to AIJ.</param>
    /// <param name="e">The same for E, with the same rows on each rank; zero for the identity.</param>
    /// <param name="krylov">The value of <see cref="Krylov"/>.</param>
    /// <exception cref="InvalidInputException">As for local rows.</exception>
    public static PetscPencil FromMatrices(PetscSession session, nint a, nint e = 0, KrylovOptions? krylov = null)
    {
        ArgumentNullException.ThrowIfNull(session);
        ArgumentOutOfRangeException.ThrowIfZero(a);
        using Mat? copyOfA = Mat.CopyOf(a, "A"), copyOfE = e == 0 ? null : Mat.CopyOf(e, "E");
        return new(session, () => (Finite(copyOfA, "A"), copyOfE is null ? null : Finite(copyOfE, "E")))
        {
            Krylov = krylov,
        };

        static CompressedColumns Finite(Mat matrix, string name) =>
            matrix.LocalRows() is var rows && rows.Values.All(double.IsFinite)
                ? rows
                : throw new InvalidInputException($"{name} has an entry that is not finite.");
    }

    /// <inheritdoc/>
    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
        a.Multiply(vectors, x, y, transposed);

    /// <inheritdoc/>
    public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        if (e is null)
            base.MultiplyE(x, y, transposed);
        else
            e.Multiply(vectors, x, y, transposed);
    }

    /// <inheritdoc/>
    public override IFactorization<double> Factorize(double a, double e) => Prepare(a, e);

    /// <inheritdoc/>
    public override IFactorization<Complex> Factorize(Complex a, Complex e) => Prepare(a, e);

    /// <summary>Frees PETSc's copies.</summary>
    public void Dispose()
    {
        cycles.Dispose();
        vectors.Dispose();
        e?.Dispose();
        a.Dispose();
    }

    private IFactorization<T> Prepare<T>(T weightOfA, T weightOfE)
        where T : unmanaged, INumberBase<T>
    {
        if (Krylov is { } options)
        {
            return new KrylovSolver<T>(this, weightOfA, weightOfE, options, precondition: null)
            {
                IsSymmetric = isSymmetric,
                Cycles = method => cycles.For(weightOfA, weightOfE, method, options.Restart),
            };
        }

        using var matrix = RealForm.Of(weightOfA, a, weightOfE, e);
        return new DirectSolve<T>(matrix, isSymmetric && !Scalar.IsComplex<T>(), partition);
    }

    private void RequireShapes(CompressedColumns rowsOfA, CompressedColumns? rowsOfE)
    {
        var (n, hasE) = (partition.Total, !partition.All(rowsOfE is null));
        partition.Checked(() =>
            Order == 0 ? throw new InvalidInputException("Every rank needs at least one row of A.")
            : rowsOfA.RowCount != n
                ? throw new InvalidInputException($"A is {n} x {rowsOfA.RowCount}, but it must be square.")
            : hasE && (rowsOfE?.ColumnCount != Order || rowsOfE.RowCount != n)
                ? throw new InvalidInputException("E must have the shape of A, and the same rows on each rank.")
            : true);
    }
}
