using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using static System.FormattableString;

namespace LowRankRiccati.Usfs;

/// <summary>
/// Solves S x = r from x = 0, for an r of norm 1 that it may overwrite, until its own estimate of the residual meets
/// the target or the iterations reach the limit. After a breakdown, another cycle of the same method is pointless.
/// </summary>
internal delegate (int Iterations, bool BrokeDown) KrylovCycle<T>(
    KrylovSystem<T> system, Block<T> r, Block<T> x, double target, int limit)
    where T : unmanaged, INumberBase<T>;

/// <summary>
/// Solves with a A + e E by cycles of a Krylov method, column by column. Only the recomputed residual decides whether a
/// column is done. The preconditioner is always real: for a complex shift, it is that of a real shift of equal size.
/// </summary>
internal sealed class KrylovSolver<T> : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    private const double RoundingMargin = 4;

    private readonly Pencil pencil;
    private readonly T a;
    private readonly T e;
    private readonly KrylovOptions options;
    private readonly Func<double, double, IFactorization<double>>? precondition;
    private readonly IFactorization<double>? kept;

    public KrylovSolver(
        Pencil pencil, T a, T e, KrylovOptions options, Func<double, double, IFactorization<double>>? precondition)
    {
        (this.pencil, this.a, this.e, this.options, this.precondition) = (pencil, a, e, options, precondition);
        kept = options.RebuildPreconditioner ? null : NewPreconditioner();
    }

    /// <summary>Whether A, E and the preconditioner are symmetric.</summary>
    public bool IsSymmetric { get; init; }

    /// <summary>Whether the products and the preconditioner may be called from several threads at once.</summary>
    public bool IsConcurrent { get; init; }

    /// <summary>Another library's cycle for each method, in place of those here.</summary>
    public Func<KrylovMethod, KrylovCycle<T>>? Cycles { get; init; }

    public long Bytes => kept?.Bytes ?? 0;

    private Complex Shift => Scalar.ToComplex(e / a);

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed) => Solve(b, x, transposed, tolerance: 0);

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed, double tolerance)
    {
        using var rebuilt = kept is null ? NewPreconditioner() : null;
        tolerance = Math.Max(tolerance, options.Tolerance);
        int parts = IsConcurrent ? b.ColumnCount : 1;
        Parallelism.For(parts, part =>
        {
            var system = new KrylovSystem<T>(pencil, a, e, kept ?? rebuilt, transposed);
            for (int j = part; j < b.ColumnCount; j += parts)
                SolveColumn(system, b.Columns(j..(j + 1)), x.Columns(j..(j + 1)), tolerance);
        });
    }

    public void Dispose() => kept?.Dispose();

    private void SolveColumn(KrylovSystem<T> system, ReadOnlyBlock<T> b, Block<T> x, double tolerance)
    {
        bool isAuto = options.Method == KrylovMethod.Auto;
        var method = !isAuto ? options.Method
            : IsSymmetric && !Scalar.IsComplex<T>() ? KrylovMethod.ConjugateGradients
            : KrylovMethod.Gmres;
        Block<T> r = b.Clone(), correction = system.NewVector();
        double size = system.Rows.Norm(b), norm = size, target = Math.Max(tolerance, Scalar.Epsilon) * size;
        x.Clear();
        for (int used = 0; norm != 0;)
        {
            var (name, cycle, longest) = Describe(method);
            correction.Clear();
            var (iterations, brokeDown) = (Cycles?.Invoke(method) ?? cycle)(
                system, r.Scale(Scalar.From<T>(1 / norm)), correction, target / norm,
                Math.Min(longest, options.MaxIterations - used));
            used += iterations;
            x.Add(Scalar.From<T>(norm), correction);
            norm = system.Rows.Norm(system.Multiply(x, r).Scale(-T.One).Add(T.One, b));

            // A singular matrix has huge "solutions" whose rounding hides any residual.
            if (norm <= target || norm <= Math.Min(RoundingMargin * system.Rounding(x), 1e-3 * size))
                return;
            if (brokeDown && isAuto && method != KrylovMethod.Gmres)
                (method, brokeDown) = (KrylovMethod.Gmres, false);
            if (brokeDown || used >= options.MaxIterations || !double.IsFinite(norm))
                throw Failure(name + (brokeDown ? " broke down" : " stopped"), used, norm / size, tolerance);
        }
    }

    private (string Name, KrylovCycle<T> Cycle, int Longest) Describe(KrylovMethod method) => method switch
    {
        KrylovMethod.ConjugateGradients => ("CG", ConjugateGradients.Run, int.MaxValue),
        KrylovMethod.Qmr => ("QMR", Qmr.Run, int.MaxValue),
        _ => ("GMRES", Gmres.Run, options.Restart),
    };

    // For a stable eigenvalue z and a shift p in the left half plane, (z + p) / (z - |p|) stays away from 0.
    private IFactorization<double>? NewPreconditioner()
    {
        if (precondition is null || !Scalar.IsComplex<T>())
            return precondition?.Invoke(Scalar.Real(a), Scalar.Real(e));
        if (a == T.Zero)
            return precondition(0, 1);

        double shift = Shift.Real > Math.Abs(Shift.Imaginary) ? Shift.Magnitude : -Shift.Magnitude;
        try
        {
            return precondition(1, shift);
        }
        catch (SingularMatrixException) when (Shift.Imaginary != 0)
        {
            return precondition(1, 1.0625 * shift);
        }
    }

    private InnerSolveException Failure(string what, int iterations, double residual, double tolerance)
    {
        string matrix = a == T.Zero ? "E" : $"the shift {Text.Of(Shift)}";
        return new(Invariant($"The inner solve with {matrix} failed: {what} after {iterations} iterations ")
            + $"at a relative residual of {Text.Of(residual)}, where {Text.Of(tolerance)} is needed.");
    }
}
