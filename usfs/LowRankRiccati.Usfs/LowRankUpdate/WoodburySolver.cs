using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Solves (S - U V') X = B for any thin U and V from one factorisation of S = a A + e E, by the formula of Sherman,
/// Morrison and Woodbury. The formula cancels where S is nearly singular and S - U V' is not, as at the mirror image of
/// a stabilised eigenvalue. Such solves are refined, if need be from the factorisation of a nearby matrix.
/// </summary>
internal sealed class WoodburySolver<T> : IDisposable
    where T : unmanaged, INumberBase<T>
{
    private const double HarmlessCancellation = 100;
    private const double HopelessCancellation = 1e10;
    private const int MaxRefinements = 10;

    private readonly Pencil pencil;
    private readonly T a;
    private readonly T e;
    private IFactorization<T> factorization;
    private bool isNearby;

    public WoodburySolver(Pencil pencil, T a, T e)
    {
        (this.pencil, this.a, this.e) = (pencil, a, e);
        try
        {
            factorization = pencil.FactorizeAs(a, e);
        }
        catch (SingularMatrixException) when (a != T.Zero)
        {
            factorization = FactorizeNearby();
        }
    }

    public long Bytes => factorization.Bytes;

    /// <summary>Solves with S - U V', or with S' - U V', and returns X as a view of the workspace.</summary>
    /// <param name="stacked">[B, U], so that one sweep over the factors serves both.</param>
    /// <param name="v">V, which may have no columns.</param>
    /// <param name="workspace">A block of the shape of <paramref name="stacked"/>.</param>
    /// <param name="transposed">Whether to transpose S.</param>
    /// <param name="tolerance">The relative residual that is enough for the solves with S.</param>
    /// <exception cref="SingularMatrixException">The updated matrix is singular.</exception>
    public Block<T> Solve(
        ReadOnlyBlock<T> stacked, ReadOnlyBlock<T> v, Block<T> workspace, bool transposed, double tolerance = 0)
    {
        var (rows, columns) = (pencil.Rows, stacked.ColumnCount - v.ColumnCount);
        Block<T> x = workspace.Columns(..columns), solvedU = workspace.Columns(columns..);
        factorization.Solve(stacked, workspace, transposed, tolerance);
        if (v.IsEmpty && !isNearby)
            return x;

        var projected = rows.Inner(v, workspace);
        var capacitance = new Lu<T>(Block<T>.Identity(v.ColumnCount) - projected.Columns(columns..));
        var coefficients = capacitance.Solve(projected.Columns(..columns));
        x.AddProduct(T.One, solvedU, coefficients);

        double cancellation = Cancellation(solvedU, coefficients, x);
        if (cancellation <= HarmlessCancellation && !isNearby)
            return x;
        if (!(cancellation <= HopelessCancellation) && !isNearby)
        {
            factorization.Dispose();
            factorization = FactorizeNearby();
            return Solve(stacked, v, workspace, transposed, tolerance);
        }

        var correction = Block<T>.Uninitialized(x.RowCount, columns);
        double change = 1;
        for (int step = 0; step < MaxRefinements; step++)
        {
            var residual = stacked.Columns(..columns).Clone()
                .Add(-a, x.Map(part => pencil.TimesA(part, transposed)))
                .Add(-e, x.Map(part => pencil.TimesE(part, transposed)))
                .AddProduct(T.One, stacked.Columns(columns..), rows.Inner(v, x));
            factorization.Solve(residual, correction, transposed, tolerance);
            x.Add(T.One, correction.AddProduct(T.One, solvedU, capacitance.Solve(rows.Inner(v, correction))));

            // Each correction shrinks by the same ratio, so this predicts the next one.
            (double previous, change) = (change, rows.Norm(correction) / rows.Norm(x));
            if (!(change * change / previous > Scalar.Epsilon) || change > 0.3 * previous)
                break;
        }

        return change > 1e-3 && isNearby ? throw new SingularMatrixException("The shifted matrix is singular.") : x;
    }

    public void Dispose() => factorization.Dispose();

    // By how much the terms that were added to a column of X exceed the result, at worst.
    private double Cancellation(Block<T> solvedU, Block<T> coefficients, Block<T> x)
    {
        var sizes = new double[solvedU.ColumnCount];
        for (int i = 0; i < sizes.Length; i++)
            sizes[i] = pencil.Rows.Norm(solvedU.Columns(i..(i + 1)));

        double worst = 0;
        for (int j = 0; j < x.ColumnCount; j++)
        {
            double terms = 0;
            for (int i = 0; i < sizes.Length; i++)
                terms += sizes[i] * Scalar.Abs(coefficients[i, j]);
            if (terms != 0)
                worst = Math.Max(worst, terms / pencil.Rows.Norm(x.Columns(j..(j + 1))));
        }

        return worst;
    }

    private IFactorization<T> FactorizeNearby()
    {
        isNearby = true;
        var random = pencil.Rows.Random(1, seed: 0);
        double spectrum =
            pencil.Rows.Norm(pencil.TimesA(random, false)) / pencil.Rows.Norm(pencil.TimesE(random, false));
        double offset = Math.Max(1e-6 * Scalar.Abs(e), 1e-10 * Scalar.Abs(a) * spectrum);
        return pencil.FactorizeAs(a, e - Scalar.From<T>(offset));
    }
}
