using LowRankRiccati.Iteration;
using LowRankRiccati.Shifts;

namespace LowRankRiccati;

/// <summary>
/// RADI: Benner, Bujanovic, Kuerschner and Saak, "RADI: a low-rank ADI-type algorithm for large scale algebraic Riccati
/// equations" (2018). It costs about as much as one Lyapunov equation, and takes at most 500 steps by default.
/// </summary>
public sealed record Radi() : RiccatiMethod(maxSteps: 500)
{
    /// <summary>Where the shifts come from.</summary>
    public ShiftStrategy Shifts { get; init; } = new AutoShifts();

    internal override Outcome Solve(Equation equation, RiccatiNormalForm form)
    {
        if (StopOnStagnation)
            RequireFactor("Stopping on stagnation");

        // RADI is ADI on an equation that has its quadratic term.
        var adi = new Adi
        {
            Shifts = Shifts,
            Tolerance = Tolerance,
            MaxSteps = MaxSteps,
            StopOnStagnation = StopOnStagnation,
            ChangeTolerance = ChangeTolerance,
        };
        return AdiSolver.Solve(equation, adi, keepFactor: !FeedbackOnly);
    }
}
