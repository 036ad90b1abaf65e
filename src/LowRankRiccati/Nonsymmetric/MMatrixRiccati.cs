namespace LowRankRiccati.Nonsymmetric;

/// <summary>Dense Riccati equations whose coefficients form an M-matrix, as in fluid queues and transport.</summary>
public static class MMatrixRiccati
{
    private const double LargestShiftedResidual = 1e-13;

    /// <summary>
    /// Finds the minimal nonnegative X of X C X - X D - A X + B = 0, where M = [D -C; -B A] is a nonsingular M-matrix
    /// or an irreducible singular one.
    /// </summary>
    /// <param name="a">m x m.</param>
    /// <param name="b">m x n.</param>
    /// <param name="c">n x m.</param>
    /// <param name="d">n x n.</param>
    /// <param name="v">A positive vector with M v >= 0: ones for a Markov model. One is found if omitted.</param>
    /// <param name="w">M v, if it is known more accurately than it can be computed.</param>
    /// <param name="method">
    /// If omitted, entrywise-accurate <see cref="Adda"/>. For a singular M without v, the shifted one is tried first.
    /// </param>
    /// <param name="options">Threads, progress and best effort.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <exception cref="InvalidInputException">A shape or a sign is wrong, or M is no such M-matrix.</exception>
    /// <exception cref="SolverException{MMatrixResult}">The method did not reach the minimal solution.</exception>
    public static MMatrixResult Solve(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument c,
        MatrixArgument d,
        IReadOnlyList<double>? v = null,
        IReadOnlyList<double>? w = null,
        MMatrixMethod? method = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) => SolverCall.Run(options, cancellationToken, () =>
    {
        var equation = MMatrixEquation.Import(a, b, c, d, v, w);
        return method?.Solve(equation)
            ?? (equation.IsSingular && v is null ? TryShift(equation) : null)
            ?? new Adda().Solve(equation);
    });

    // The shifted matrix is no M-matrix, so nothing rules out a breakdown or a loss of accuracy.
    private static MMatrixResult? TryShift(MMatrixEquation equation)
    {
        try
        {
            var result = new Adda(AddaVariant.Shift).Solve(equation);
            return result.BackwardError <= LargestShiftedResidual && result.Drift is >= -1 ? result : null;
        }
        catch (SolverException)
        {
            return null;
        }
    }
}
