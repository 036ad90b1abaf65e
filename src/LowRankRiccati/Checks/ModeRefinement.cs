using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Checks;

/// <summary>
/// Refines an estimate of an eigenpair by Rayleigh quotient iteration, and decides on which side it lies.
/// </summary>
internal static class ModeRefinement
{
    private const int MaxRounds = 8;

    /// <summary>The mode that the estimate leads to; null if it is stable, or if there is none nearby.</summary>
    /// <param name="loop">The pencil.</param>
    /// <param name="eigenvalue">The estimate.</param>
    /// <param name="v">The estimate of the eigenvector.</param>
    /// <param name="scale">The size of the eigenvalues around it, which matters if it is near zero.</param>
    public static Mode? Confirm<T>(ClosedLoop loop, T eigenvalue, ReadOnlyBlock<T> v, double scale)
        where T : unmanaged, INumberBase<T>
    {
        var rows = loop.Rows;
        double distance = 1e-7;
        for (int round = 1; round <= MaxRounds; round++)
        {
            // The shift stays just far enough from the eigenvalue for the solves to succeed.
            var shift = -eigenvalue - Scalar.From<T>(distance * Math.Max(10 * Scalar.Abs(eigenvalue), scale));
            if (InverseIteration(loop, shift, v) is not var (right, left))
            {
                distance *= 100;
                continue;
            }

            v = right;
            Block<T> fv = v.Map(loop.F), mv = v.Map(loop.M);
            var conjugate = Block<T>.Generate(mv.RowCount, 1, (i, _) => Scalar.Conjugate(mv[i, 0]));
            var previous = eigenvalue;
            eigenvalue = rows.Inner(conjugate, fv)[0, 0] / rows.Inner(conjugate, mv)[0, 0];

            // Inexact solves never reach rounding level. An eigenvalue that stays put on the right is unstable anyway.
            double rounding = Rounding(loop, v.Parts()) + (Scalar.Epsilon * scale);
            double residual = rows.Norm(fv.Add(-eigenvalue, mv)) / rows.Norm(mv);
            bool staysPut = residual + Scalar.Abs(eigenvalue - previous) < 1e-3 * Scalar.Real(eigenvalue);
            if (residual > 1e3 * rounding && !(round == MaxRounds && staysPut))
                continue;

            // A defective eigenvalue, as of a double integrator, is only known to the square root of the rounding.
            double condition = rows.Norm(mv) / Scalar.Abs(rows.Inner(left, mv)[0, 0]);
            double error = (10 * residual) + (100 * rounding);
            double doubt = error * Math.Min(condition, 1 / Math.Sqrt(1e3 * Scalar.Epsilon));
            var mode = Classify(loop, Scalar.ToComplex(eigenvalue), v.Parts(), Math.Max(doubt, error), scale);
            return mode is { IsControllable: false }
                ? mode with { IsControllable = IsReachedWeakly(loop, shift + (shift + eigenvalue), v) }
                : mode;
        }

        return null;
    }

    // The error of F v relative to M v. Random signs undo the cancellation between the entries of v. A product that
    // eliminates unknowns cancels within itself too, which shows when a multiple of v is rounded differently.
    private static double Rounding(ClosedLoop loop, ReadOnlyBlock<double> v) => Math.Max(
        Scalar.Epsilon * loop.Magnitude(loop.Rows.WithRandomSigns(v.Clone())),
        loop.Rows.Norm(loop.F(v).Add(-1 / Math.PI, loop.F(Math.PI * v))) / loop.Rows.Norm(loop.M(v)));

    // Unit right and left eigenvectors, or null if the shift is an eigenvalue to working precision.
    private static (ReadOnlyBlock<T> Right, ReadOnlyBlock<T> Left)? InverseIteration<T>(
        ClosedLoop loop, T shift, ReadOnlyBlock<T> v)
        where T : unmanaged, INumberBase<T>
    {
        try
        {
            return (Iterate(loop, v), Iterate(loop.Adjoint, loop.Rows.Random(1, seed: 5).As<T>()));
        }
        catch (SingularMatrixException)
        {
            return null;
        }
        finally
        {
            loop.Context.Factorizations.Release(Scalar.ToComplex(shift));
        }

        ReadOnlyBlock<T> Iterate(ClosedLoop pencil, ReadOnlyBlock<T> x)
        {
            for (int step = 0; step < 3; step++)
            {
                var next = pencil.Solve(shift, x.Map(pencil.M));
                x = next.Scale(Scalar.From<T>(1 / pencil.Rows.Norm(next)));
            }

            return x;
        }
    }

    // With badly scaled states, B meets only the small entries of v. They count if their sum does not cancel, and if
    // they come out the same from another shift, which rounding noise does not.
    private static bool IsReachedWeakly<T>(ClosedLoop loop, T otherShift, ReadOnlyBlock<T> v)
        where T : unmanaged, INumberBase<T>
    {
        double reach = Reach(v.Parts());
        return reach > 1e-10 * loop.Rows.Inner(Absolute(loop.B), Absolute(v.Parts())).Norm()
            && InverseIteration(loop, otherShift, v) is var (again, _)
            && Math.Abs(Reach(again.Parts()) - reach) < 1e-6 * reach;

        double Reach(ReadOnlyBlock<double> x) => loop.Rows.Inner(loop.B, x).Norm();

        static Block<double> Absolute(ReadOnlyBlock<double> x) =>
            Block<double>.Generate(x.RowCount, x.ColumnCount, (i, j) => Math.Abs(x[i, j]));
    }

    private static Mode? Classify(
        ClosedLoop loop, Complex eigenvalue, ReadOnlyBlock<double> right, double doubt, double scale)
    {
        if (eigenvalue.Real < -doubt)
            return null;

        var rows = loop.Rows;
        if (right.ColumnCount == 2 && Math.Abs(eigenvalue.Imaginary) <= doubt)
        {
            // The pair has turned out to be a real eigenvalue, of which either part is nearly an eigenvector.
            bool firstIsLarger = rows.Norm(right.Columns(..1)) >= rows.Norm(right.Columns(1..));
            return Confirm(loop, eigenvalue.Real, right.Columns(firstIsLarger ? ..1 : 1..), scale);
        }

        bool isControllable = rows.Inner(loop.B, right).Norm() > 1e-10 * rows.Norm(loop.B) * rows.Norm(right);
        return new Mode(eigenvalue, right, IsOnAxis: eigenvalue.Real <= doubt, isControllable);
    }
}
