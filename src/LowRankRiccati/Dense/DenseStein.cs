using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Dense Stein (discrete-time Lyapunov) equations, by the Schur form with iterative refinement.</summary>
public static class DenseStein
{
    /// <summary>Solves A X A' - E X E' + Q = 0. For the observability form, pass A' and E'.</summary>
    /// <param name="a">Square. It need be neither stable nor invertible.</param>
    /// <param name="q">Symmetric. It need not be definite.</param>
    /// <param name="e">Nonsingular; the identity if omitted.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E is singular.</exception>
    /// <exception cref="SolverException">Two eigenvalues of (A, E) have the product 1.</exception>
    public static Matrix<double> Solve(
        MatrixArgument a,
        MatrixArgument q,
        MatrixArgument? e = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var (system, constant, mass) = DenseLyapunov.Import(a, q, e);
        var solver = new SteinSolver(new SchurPencil(system, Invertible.Of(mass, "E")));
        return DenseSylvester.SolveAndRefine(
            c => solver.Solve(c).SymmetricPart(),
            x => (system * x * system.Transposed).Add(-1, mass is null ? x : mass * x * mass.Transposed),
            Math.Pow(system.Norm(), 2) + Math.Pow(mass?.Norm() ?? 1, 2),
            constant).AsMatrix();
    });
}
