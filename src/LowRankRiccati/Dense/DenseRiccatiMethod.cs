
namespace LowRankRiccati.Dense;

/// <summary>
/// How a dense Riccati equation gets its first solution. Newton's method then refines that to rounding level, and
/// checks that it stabilises, whatever the method.
/// </summary>
public abstract record DenseRiccatiMethod
{
    private protected DenseRiccatiMethod(int maxSteps) => MaxSteps = maxSteps;

    /// <summary>The largest order of a Riccati equation that fits in this machine's memory.</summary>
    public static int LargestOrder => DenseMemory.LargestOrder(DenseMemory.RiccatiEquation);

    /// <summary>The most steps to take. Refinement starts from the best iterate, also if this limit binds.</summary>
    public int MaxSteps
    {
        get;
        init => field = Require.Positive(value, "The number of steps");
    }

    internal static DenseRiccatiResult Solve(RiccatiEquation equation, DenseRiccatiMethod? method)
    {
        // Doubling runs on the threaded product kernel, but needs a solution of the dual equation too.
        DenseRiccatiMethod[] attempts = method is null ? [new DenseSda(), new DenseSchur()] : [method];
        return attempts.Select(attempt => attempt.TrySolve(equation)).FirstOrDefault(result => result is not null)
            ?? throw Diagnosis.Explain(equation) ?? new SolverException(
                FailureReason.NotConverged,
                method is null or DenseSchur
                    ? "No stabilising solution was found: there is none, or it is too ill-conditioned for double "
                        + "precision."
                    : $"{method.GetType().Name} found no stabilising solution; the default method may find one.");
    }

    /// <summary>The checked solution, or null.</summary>
    internal abstract DenseRiccatiResult? TrySolve(RiccatiEquation equation);
}
