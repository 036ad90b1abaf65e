using LowRankRiccati.Iteration;

namespace LowRankRiccati;

/// <summary>
/// A method for large Riccati equations: <see cref="Radi"/>, <see cref="Newton"/> or <see cref="Sda"/>.
/// </summary>
public abstract record RiccatiMethod : IterativeMethod
{
    private protected RiccatiMethod(int maxSteps)
        : base(maxSteps)
    {
    }

    /// <summary>
    /// Whether to compute the gain alone. No factor is stored, so beside the factorisations the memory is O(n (m + q)).
    /// </summary>
    public bool FeedbackOnly { get; init; }

    /// <summary>Solves the form's equation, which may have been rescaled.</summary>
    internal abstract Outcome Solve(Equation equation, RiccatiNormalForm form);

    private protected void RequireFactor(string feature)
    {
        if (FeedbackOnly)
            throw new InvalidInputException($"{feature} needs the factor, which feedback only does not keep.");
    }
}
