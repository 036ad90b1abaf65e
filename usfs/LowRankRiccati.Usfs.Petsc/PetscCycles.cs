using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs.Petsc.Native;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>
/// PETSc's Krylov methods as the cycles of a <see cref="KrylovSolver{T}"/>, which recomputes their residuals. Only the
/// latest shift keeps its matrix and preconditioner, since memory is what an iterative solver is chosen for.
/// </summary>
internal sealed class PetscCycles(Mat matrixA, Mat? matrixE, bool isSymmetric) : IDisposable
{
    private const int OutOfIterations = -3;

    // Near rounding a method's own residual may stall, and a further cycle gets past that.
    private const double LargestReduction = 1e-12;

    private object? key;
    private Ksp? ksp;
    private double sign;

    public KrylovCycle<T> For<T>(T a, T e, KrylovMethod method, int restart)
        where T : unmanaged, INumberBase<T> => (system, r, x, target, limit) =>
    {
        bool transposed = system.IsTransposed && !isSymmetric;
        var wanted = (a, e, method, transposed);
        if (ksp is null || !wanted.Equals(key))
        {
            Dispose();
            using var matrix = Positive(a, e, transposed);
            (ksp, key) = (Ksp.Iterative(matrix, method, restart), wanted);
        }

        ksp.Limit(Math.Clamp(target, LargestReduction, 0.5), limit);
        var (iterations, reason) = ksp.Solve(r.Column(0).Reals(), x.Column(0).Reals());
        x.Scale(Scalar.From<T>(sign));

        // A failed preconditioner leaves infinities, which would spoil what earlier cycles have reached.
        bool brokeDown = iterations == 0 || reason is < 0 and not OutOfIterations;
        if (brokeDown && !double.IsFinite(system.Rows.Norm(x)))
            x.Clear();
        return (iterations, brokeDown);
    };

    public void Dispose()
    {
        ksp?.Dispose();
        ksp = null;
    }

    // Multigrid and incomplete Cholesky expect a positive diagonal, and not all preconditioners have a transpose.
    private Mat Positive<T>(T a, T e, bool transposed)
        where T : unmanaged, INumberBase<T>
    {
        // The transpose of a real form stands for the conjugate transpose.
        var matrix = transposed
            ? RealForm.Of(Scalar.Conjugate(a), matrixA, Scalar.Conjugate(e), matrixE)
            : RealForm.Of(a, matrixA, e, matrixE);
        sign = matrix.Trace() < 0 ? -1 : 1;
        Api.MatScale(matrix.Handle, sign).Check();
        if (!transposed)
            return matrix;
        using (matrix)
            return matrix.Transpose();
    }
}
