using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Dense Lyapunov equations, by the Bartels-Stewart method with iterative refinement.</summary>
public static class DenseLyapunov
{
    /// <summary>Solves A X E' + E X A' + Q = 0. For the observability form, pass A' and E'.</summary>
    /// <param name="a">Square. It need not be stable.</param>
    /// <param name="q">Symmetric. It need not be definite.</param>
    /// <param name="e">Nonsingular; the identity if omitted.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or E is singular.</exception>
    /// <exception cref="SolverException">Two eigenvalues of (A, E) sum to zero.</exception>
    public static Matrix<double> Solve(
        MatrixArgument a,
        MatrixArgument q,
        MatrixArgument? e = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var (system, constant, mass) = Import(a, q, e);
        return Solve(system, constant, mass).AsMatrix();
    });

    /// <summary>Checks and copies the arguments of a Lyapunov or Stein equation.</summary>
    internal static (Block<double> A, Block<double> Q, Block<double>? E) Import(
        MatrixArgument a, MatrixArgument q, MatrixArgument? e)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(q);
        int n = DenseMemory.OrderOf(a, DenseMemory.LinearEquation);
        return (
            a.ToBlock("A"),
            q.RequireShape("Q", n, n, "A is").ToSymmetricBlock("Q"),
            e?.RequireShape("E", n, n, "A is").ToBlock("E"));
    }

    /// <summary>Solves A X E' + E X A' + Q = 0; faster if A is symmetric and E positive definite.</summary>
    internal static Block<double> Solve(
        ReadOnlyBlock<double> a, ReadOnlyBlock<double> q, ReadOnlyBlock<double>? e = null)
    {
        var pencil = new SchurPencil(a, Invertible.Of(e, "E"));
        var solver = new BartelsStewart(pencil, pencil);
        return DenseSylvester.SolveAndRefine(
            c => solver.Solve(c).SymmetricPart(),
            x => (e is null ? a * x : a * x * e.Transposed).SymmetricPart().Scale(2),
            2 * a.Norm() * (e?.Norm() ?? 1),
            q.SymmetricPart());
    }
}
