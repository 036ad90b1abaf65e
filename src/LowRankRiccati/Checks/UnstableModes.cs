using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Checks;

/// <summary>
/// Searches a loop for eigenvalues outside the open left half plane. Arnoldi's method proposes them, and only those
/// count that inverse iteration confirms, because a nonnormal stable matrix has unstable Ritz values too.
/// </summary>
internal static class UnstableModes
{
    private const int ExhaustiveOrder = 300;
    private const int ArnoldiSteps = 50;
    private const int MaxRejections = 3;
    private const int MaxRefinements = 8;

    /// <summary>
    /// The modes that can be found from what an iteration failed to damp. Each is computed on demand for the loop as
    /// it then is, so the caller may change the feedback in between.
    /// </summary>
    public static IEnumerable<Mode> Find(ClosedLoop loop, ReadOnlyBlock<double> undamped)
    {
        using var timing = loop.Context.Meter.Time(Phase.Checks);
        var start = undamped * Block<double>.Generate(undamped.ColumnCount, 1, (i, _) => Math.Sqrt(i + 1));
        double spectrum = loop.Magnitude(loop.Rows.Random(1, seed: 1)) is > 0 and var size ? size : 1;

        // The search is sharpest near the pole, so that goes where the undamped part lies, but not onto an eigenvalue.
        double pole = -1.3 * Math.Max(1e-7 * spectrum, loop.Magnitude(loop.Solve(-1e-3 * Math.PI * spectrum, start)));
        int steps = loop.Rows.Count <= ExhaustiveOrder ? loop.Rows.Count : ArnoldiSteps;
        var arnoldi = new Arnoldi(x => loop.Solve(pole, loop.M(x)), loop.Solve(pole, start), steps, loop.Rows);
        var candidates = arnoldi.RitzPairs()
            .Where(pair => pair.Value != 0 && pair.Value.Imaginary <= 0)
            .Select(pair => (Eigenvalue: (1 / pair.Value) - pole, pair.Vector, Doubt: pair.Residual / pair.Value))
            .Where(pair => pair.Eigenvalue.Real >= (-1e-5 * pair.Eigenvalue.Magnitude) + (1e-6 * pole))
            .OrderBy(pair => pair.Doubt.Magnitude > 1e-4)
            .ThenByDescending(pair => pair.Eigenvalue.Real);

        int rejections = 0;
        foreach (var (eigenvalue, vector, _) in candidates)
        {
            var mode = eigenvalue.Imaginary == 0
                ? Confirm(loop, eigenvalue.Real, vector().Parts().Columns(..1), -pole)
                : Confirm(loop, eigenvalue, vector(), -pole);
            if (mode is not null)
                yield return mode;
            else if (++rejections == MaxRejections)
                yield break;
        }
    }

    /// <summary>The mode's left eigenvector, by inverse iteration; null if that does not settle.</summary>
    public static ReadOnlyBlock<double>? LeftVectors(ClosedLoop loop, Mode mode)
    {
        var start = loop.Rows.Random(1, seed: 5);
        double scale = mode.Eigenvalue.Magnitude + (1e-5 * loop.Magnitude(start));
        return Confirm(loop.Adjoint, mode.Eigenvalue, start.As<Complex>(), scale > 0 ? scale : 1)?.Vectors;
    }

    // Rayleigh quotient iteration, with the shift kept just far enough from the eigenvalue for the solves to succeed.
    private static Mode? Confirm<T>(ClosedLoop loop, T eigenvalue, ReadOnlyBlock<T> v, double scale)
        where T : unmanaged, INumberBase<T>
    {
        var rows = loop.Rows;
        double distance = 1e-7;
        for (int round = 0; round < MaxRefinements; round++)
        {
            double offset = distance * Math.Max(10 * Scalar.Abs(eigenvalue), scale);
            if (InverseIteration(loop, -eigenvalue - Scalar.From<T>(offset), v) is not { } improved)
            {
                distance *= 100;
                continue;
            }

            v = improved;
            Block<T> fv = v.Map(loop.F), mv = v.Map(loop.M);
            var conjugate = Block<T>.Generate(mv.RowCount, 1, (i, _) => Scalar.Conjugate(mv[i, 0]));
            (var previous, eigenvalue) =
                (eigenvalue, rows.Inner(conjugate, fv)[0, 0] / rows.Inner(conjugate, mv)[0, 0]);

            double rounding = Rounding(loop, v.Parts()) + (Scalar.Epsilon * scale);
            double residual = rows.Norm(fv.Add(-eigenvalue, mv)) / rows.Norm(mv);
            if (residual <= 1e3 * rounding)
            {
                // A defective eigenvalue converges slowly, and is only known to within its last move.
                double doubt = (100 * rounding) + Math.Min(10 * Scalar.Abs(eigenvalue - previous), 10 * offset);
                return Classify(loop, Scalar.ToComplex(eigenvalue), v.Parts(), doubt);
            }
        }

        return null;
    }

    // The error of F v relative to M v. Random signs undo the cancellation between the entries of v. A product that
    // eliminates unknowns cancels within itself too, which shows when a multiple of v is rounded differently.
    private static double Rounding(ClosedLoop loop, ReadOnlyBlock<double> v) => Math.Max(
        Scalar.Epsilon * loop.Magnitude(loop.Rows.WithRandomSigns(v.Clone())),
        loop.Rows.Norm(loop.F(v).Add(-1 / Math.PI, loop.F(Math.PI * v))) / loop.Rows.Norm(loop.M(v)));

    private static ReadOnlyBlock<T>? InverseIteration<T>(ClosedLoop loop, T shift, ReadOnlyBlock<T> v)
        where T : unmanaged, INumberBase<T>
    {
        try
        {
            for (int step = 0; step < 3; step++)
            {
                var next = loop.Solve(shift, v.Map(loop.M));
                v = next.Scale(Scalar.From<T>(1 / loop.Rows.Norm(next)));
            }

            return v;
        }
        catch (SingularMatrixException)
        {
            return null;
        }
        finally
        {
            loop.Context.Factorizations.Release(Scalar.ToComplex(shift));
        }
    }

    private static Mode? Classify(ClosedLoop loop, Complex eigenvalue, ReadOnlyBlock<double> vectors, double doubt)
    {
        if (eigenvalue.Real < -doubt)
            return null;

        var rows = loop.Rows;
        if (vectors.ColumnCount == 2 && Math.Abs(eigenvalue.Imaginary) <= doubt)
        {
            // The pair has turned out to be a real eigenvalue, of which either part is an eigenvector.
            bool firstIsLarger = rows.Norm(vectors.Columns(..1)) >= rows.Norm(vectors.Columns(1..));
            (eigenvalue, vectors) = (eigenvalue.Real, vectors.Columns(firstIsLarger ? ..1 : 1..));
        }

        bool isControllable = rows.Inner(loop.B, vectors).Norm() > 1e-10 * rows.Norm(loop.B) * rows.Norm(vectors);
        return new Mode(eigenvalue, vectors, IsOnAxis: eigenvalue.Real <= doubt, isControllable);
    }
}
