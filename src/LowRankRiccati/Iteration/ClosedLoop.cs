using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The pencil (F, M) that the iterations work with: (A - K B', E), or (A' - K B', E') if transposed. One orientation
/// thus serves both Gramians, and both control and filter. K and B may have no columns.
/// </summary>
internal sealed record ClosedLoop(
    SolveContext Context, bool Transposed, ReadOnlyBlock<double> K, ReadOnlyBlock<double> B)
{
    private const int PowerSteps = 3;

    public Pencil Pencil => Context.Pencil;

    public Rows Rows => Pencil.Rows;

    /// <summary>Whether F is A or A' itself, so that what is known of the pencil holds for it.</summary>
    public bool IsOpen => Rows.Norm(K) == 0;

    /// <summary>The same F and M, without the columns of a feedback that is zero.</summary>
    public ClosedLoop Trimmed => IsOpen ? this with { K = K.Columns(..0), B = B.Columns(..0) } : this;

    /// <summary>The loop with F' and M'.</summary>
    public ClosedLoop Adjoint => new(Context, !Transposed, B, K);

    public Block<double> F(ReadOnlyBlock<double> x) => Pencil.TimesA(x, Transposed).AddProduct(-1, K, Rows.Inner(B, x));

    public Block<double> M(ReadOnlyBlock<double> x) => Pencil.TimesE(x, Transposed);

    /// <summary>The pencil with the feedback built in, not transposed.</summary>
    public Pencil AsPencil() =>
        IsOpen ? Pencil : new LowRankUpdatedPencil(Pencil, -(Transposed ? B : K), (Transposed ? K : B).Clone());

    /// <summary>(F + p M)^-1 X.</summary>
    public Block<T> Solve<T>(T shift, ReadOnlyBlock<T> x)
        where T : unmanaged, INumberBase<T>
    {
        var stacked = Block<T>.SideBySide(x, K.As<T>());
        return Solve(shift, stacked, B.As<T>(), Block<T>.Uninitialized(stacked.RowCount, stacked.ColumnCount));
    }

    /// <summary>The same without allocation, given [X, K] and B. Returns a view of the workspace.</summary>
    public Block<T> Solve<T>(
        T shift, ReadOnlyBlock<T> stacked, ReadOnlyBlock<T> b, Block<T> workspace, double tolerance = 0)
        where T : unmanaged, INumberBase<T>
    {
        Context.ThrowIfCanceled();
        var solver = Context.Factorizations.For(shift);
        Context.Meter.Solves++;
        using (Context.Meter.Time(Phase.Solves))
            return solver.Solve(stacked, b, workspace, Transposed, tolerance);
    }

    /// <summary>M^-1 X, which may be X itself.</summary>
    public Block<double> SolveM(Block<double> x)
    {
        if (Pencil.HasIdentityE)
            return x;
        var solution = Block<double>.Uninitialized(x.RowCount, x.ColumnCount);
        var mass = Context.Factorizations.Mass;
        Context.Meter.Solves++;
        using (Context.Meter.Time(Phase.Solves))
            mass.Solve(x, solution, Transposed);
        return solution;
    }

    /// <summary>|F X| / |M X|: the size of the eigenvalues that dominate in X.</summary>
    public double Magnitude(ReadOnlyBlock<double> x) => Rows.Norm(F(x)) / Rows.Norm(M(x));

    /// <summary>An estimate of |F| |M| in the spectral norm, by a few steps of the power method.</summary>
    public double EstimateNorm() => Norm(F, Adjoint.F) * (Pencil.HasIdentityE ? 1 : Norm(M, Adjoint.M));

    private double Norm(Func<Block<double>, Block<double>> matrix, Func<Block<double>, Block<double>> transpose)
    {
        var x = Rows.Random(1, seed: 1);
        double norm = Rows.Norm(x);
        for (int step = 0; step < 2 * PowerSteps && norm > 0; step++)
        {
            x = (step % 2 == 0 ? matrix : transpose)(x.Scale(1 / norm));
            norm = Rows.Norm(x);
        }

        return norm;
    }
}
