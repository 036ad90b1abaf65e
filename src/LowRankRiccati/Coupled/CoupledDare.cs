using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Coupled;

/// <summary>
/// The coupled discrete-time Riccati equations of a Markov jump system with multiplicative noise. In each mode i,
/// <code>
/// X_i = Q + sum A_l'W A_l - Sw Rw^+ Sw',   W = sum_j p_ij X_j,   Sw = S + sum A_l'W B_l,   Rw = R + sum B_l'W B_l,
/// </code>
/// where the sums include A and B themselves, and Rw is semidefinite with Sw' in its range.
/// </summary>
public static class CoupledDare
{
    /// <summary>Finds the maximal solution, and proves it so by the mean-square stability of its closed loop.</summary>
    /// <param name="modes">The coefficients of each mode.</param>
    /// <param name="transitions">P, whose entry (i, j) is the probability of a jump from mode i to mode j.</param>
    /// <param name="method">Gauss-Seidel sweeps if omitted.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or P is not stochastic.</exception>
    /// <exception cref="SolverException">No maximal solution was found. The message says why.</exception>
    public static CoupledDareResult Solve(
        IReadOnlyList<JumpMode> modes,
        MatrixArgument transitions,
        CoupledIteration? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
            (method ?? new()).Solve(CoupledEquation.Import(modes, transitions)));

    /// <summary>
    /// The least eigenvalue of [Q + sum A_l'W A_l - X_i, Sw; Sw', Rw] over all modes, relative to the size of its
    /// terms. It is zero up to rounding for a solution, and every X for which it is not negative lies below the
    /// maximal one.
    /// </summary>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or P is not stochastic.</exception>
    public static double InequalityMargin(
        IReadOnlyList<JumpMode> modes,
        MatrixArgument transitions,
        IReadOnlyList<MatrixArgument> x,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        ArgumentNullException.ThrowIfNull(x);
        var equation = CoupledEquation.Import(modes, transitions);
        var (parts, n) = (equation.ImportSolution(x), equation.Order);
        return equation.Modes.Select((mode, i) =>
        {
            var w = CoupledEquation.Mix(equation.P, i, parts);
            var form = mode.Form(w);
            form[..n, ..n].Add(-1, parts[i]);
            return new SymmetricEigen(form).Values[0] / (mode.FormSize(w).Norm() + parts[i].Norm() + double.Epsilon);
        }).Min();
    });
}
