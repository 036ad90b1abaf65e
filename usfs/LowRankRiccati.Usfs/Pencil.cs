using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The user-supplied functions for the matrices A and E of a system E x' = A x + B u. Solvers know nothing else of a
/// large matrix. They call these functions from one thread at a time, and inputs never overlap outputs.
/// </summary>
public abstract class Pencil
{
    /// <summary>The number of rows of the blocks that the functions take and return.</summary>
    public abstract int Order { get; }

    /// <summary>
    /// The number of rows of the user's data and results. It differs from <see cref="Order"/> where
    /// <see cref="Preprocess"/> eliminates unknowns and <see cref="Postprocess"/> restores them.
    /// </summary>
    public virtual int Unknowns => Order;

    /// <summary>Whether every eigenvalue of (A, E) is known to be real, so that real shifts suffice.</summary>
    public virtual bool HasRealSpectrum => false;

    /// <summary>
    /// Whether structure, such as definiteness, proves that every eigenvalue has a negative real part. Solvers then
    /// spare their own search for unstable modes.
    /// </summary>
    public virtual bool IsProvenStable => false;

    /// <summary>
    /// About how many solves with one column a factorisation costs. The dearer it is, the more often the default
    /// strategy reuses a shift.
    /// </summary>
    public virtual double FactorizationCost => 10;

    /// <summary>
    /// Lets solvers skip products and solves with E. Not public, since a wrong claim would go unnoticed.
    /// </summary>
    internal virtual bool HasIdentityE => false;

    /// <summary>Null unless other processes hold further rows. A pencil that wraps another passes it on.</summary>
    internal virtual Partition? Partition => null;

    /// <summary>The entries of A and E, if the pencil works with sparse ones as they stand.</summary>
    internal virtual SparsePair? Matrices => null;

    /// <summary>Entries that show how the units of the states compare. Algebraic unknowns follow the states.</summary>
    internal virtual SparsePair? Couplings => Matrices;

    internal Rows Rows => new(Order, Partition);

    /// <summary>Sets Y = A X, or Y = A' X.</summary>
    public abstract void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed);

    /// <summary>Sets Y = E X, or Y = E' X. By default E is the identity.</summary>
    public virtual void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        ArgumentNullException.ThrowIfNull(x);
        x.CopyTo(y);
    }

    /// <summary>
    /// Prepares solves with a A + e E. Shifted solves have a = 1. Only the shift strategies that run Arnoldi's method
    /// ask for A alone (e = 0) or E alone (a = 0).
    /// </summary>
    /// <exception cref="SingularMatrixException">That combination is singular.</exception>
    public abstract IFactorization<double> Factorize(double a, double e);

    /// <summary>
    /// The same for complex scalars. By default solves go through GMRES, preconditioned by the real shift of the same
    /// size, so a real solver is enough. A complex solver is several times faster, above all for weakly damped systems.
    /// </summary>
    /// <exception cref="SingularMatrixException">That combination is singular.</exception>
    public virtual IFactorization<Complex> Factorize(Complex a, Complex e) =>
        new KrylovSolver<Complex>(this, a, e, new() { Restart = 200 }, Factorize);

    /// <summary>
    /// Takes data from the user's coordinates to those in which the other functions work, and in which residuals are
    /// measured. By default they are the same. The result may be <paramref name="x"/> itself, changed in place.
    /// </summary>
    public virtual Block<double> Preprocess(Block<double> x, Quantity quantity) => x;

    /// <summary>Takes a result back to the user's coordinates: the inverse of <see cref="Preprocess"/>.</summary>
    public virtual Block<double> Postprocess(Block<double> x, Quantity quantity) => x;

    /// <summary>
    /// The matrix T in x = Postprocess(state) + T u, by which eliminated unknowns follow the input B u at once; null if
    /// there are none. C T adds to the feedthrough. B and T are in the user's coordinates.
    /// </summary>
    /// <param name="b">B, or C' for the transposed system.</param>
    /// <param name="transposed">Whether the system is that of A' and E'.</param>
    public virtual Block<double>? DirectResponse(ReadOnlyBlock<double> b, bool transposed) => null;

    /// <summary>The nearest shift whose real part survives the rounding in this pencil's factorisations.</summary>
    internal virtual Complex Resolvable(Complex shift) => shift;

    /// <summary>The eigenvalues that are cheap to compute, because small uncoupled blocks hold them.</summary>
    internal virtual List<Complex> SeparateEigenvalues() =>
        Matrices is { } pair ? new Subsystems(pair).Eigenvalues() : [];

    /// <summary>Does the work that all factorisations share, so that it can be timed apart from them.</summary>
    internal virtual void Analyze()
    {
    }

    /// <summary>
    /// A checked, preprocessed copy of the matrix or, if its rows are the long side, of its transpose.
    /// </summary>
    internal Block<double> Import(MatrixArgument matrix, string name, Quantity quantity, bool isWide = false)
    {
        if (Partition is not { } ranks)
            return ImportLocal(matrix, name, quantity, isWide);

        var block = ranks.Checked(() => ImportLocal(matrix, name, quantity, isWide));
        return ranks.Gather(block.ColumnCount).All(count => count == block.ColumnCount)
            ? block
            : throw new InvalidInputException($"{name} has more {(isWide ? "rows" : "columns")} on some ranks.");
    }

    /// <summary>Refuses rows that are spread, on behalf of code that is not written for them.</summary>
    internal void RequireOneProcess()
    {
        if (Partition is not null)
        {
            throw new InvalidInputException(
                "This method needs all rows in one process; only ADI, RADI and Newton's method run on several ranks.");
        }
    }

    private Block<double> ImportLocal(MatrixArgument matrix, string name, Quantity quantity, bool isWide)
    {
        var block = matrix.ToBlock(name);
        block = isWide ? block.Transposed.ToBlock() : block;
        if (block.RowCount != Unknowns)
        {
            string reason = Partition is null ? $"A is {Unknowns} x {Unknowns}" : "this rank has as many rows of A";
            throw new InvalidInputException(
                $"{name} is {matrix.RowCount} x {matrix.ColumnCount}, but it must have {Unknowns} "
                + $"{(isWide ? "columns" : "rows")}, because {reason}.");
        }

        try
        {
            return Preprocess(block, quantity);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{name} is not supported: {refusal.Message}");
        }
    }

    internal IFactorization<T> FactorizeAs<T>(T a, T e)
        where T : unmanaged, INumberBase<T> =>
        (IFactorization<T>)((a, e) is (Complex complexA, Complex complexE)
            ? Factorize(complexA, complexE)
            : (object)Factorize(Scalar.Real(a), Scalar.Real(e)));

    internal Block<double> TimesA(ReadOnlyBlock<double> x, bool transposed) => Apply(MultiplyA, x, transposed);

    internal Block<double> TimesE(ReadOnlyBlock<double> x, bool transposed) => Apply(MultiplyE, x, transposed);

    private Block<double> Apply(BlockMap multiply, ReadOnlyBlock<double> x, bool transposed)
    {
        var y = Block<double>.Uninitialized(Order, x.ColumnCount);
        if (!y.IsEmpty)
            multiply(x, y, transposed);
        return y;
    }
}
