namespace LowRankRiccati.Nonlinear;

/// <summary>Dense nonlinear matrix equations such as X + A' X^-1 A = Q and X^r - sum A_i' X^p_i A_i = Q.</summary>
public static class NonlinearEquation
{
    /// <summary>
    /// Finds a positive definite solution: the maximal one if all exponents lie in [-1, 0), and otherwise the one that
    /// the iteration reaches from Q^(1/r).
    /// </summary>
    /// <param name="problem">The equation.</param>
    /// <param name="method">If omitted, the fixed point, followed by Newton's method if that does not converge.</param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">The data are not valid, or the method does not apply.</exception>
    /// <exception cref="SolverException">There is no solution, or the iteration found none.</exception>
    public static NonlinearResult Solve(
        NonlinearProblem problem,
        NonlinearIteration? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var equation = PowerEquation.Import(problem);
        return method?.Solve(equation) ?? NonlinearIteration.SolveByDefault(equation);
    });

    /// <summary>
    /// Whether a positive definite solution exists, by necessary and by sufficient conditions. Null if neither decides.
    /// </summary>
    /// <exception cref="InvalidInputException">The data are not valid.</exception>
    public static bool? HasSolution(
        NonlinearProblem problem, SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, cancellationToken, () => Solvability.Test(PowerEquation.Import(problem)));
}
