using LowRankRiccati.Discrete;
using LowRankRiccati.Iteration;

namespace LowRankRiccati;

/// <summary>
/// The Newton-Kleinman iteration with low-rank ADI for its Lyapunov equations. It takes at most 50 steps by default.
/// </summary>
public sealed record Newton() : RiccatiMethod(maxSteps: 50)
{
    /// <summary>
    /// The inner iteration. Its target follows from the outer tolerance, unless its own tolerance is zero: then its
    /// other criteria alone end it, as in LYAPACK.
    /// </summary>
    public Adi Adi { get; init; } = new();

    /// <summary>A stabilising gain to start from. Without one, an unstable A is stabilised first.</summary>
    public MatrixArgument? InitialGain { get; init; }

    /// <summary>
    /// Whether the early Lyapunov equations are solved only as accurately as the outer residual warrants. Ignored with
    /// <see cref="Project"/>, which gains more from one accurate solve.
    /// </summary>
    public bool Inexact { get; init; } = true;

    /// <summary>
    /// Whether a step that would not halve the residual is shortened to the length that minimises it.
    /// </summary>
    public bool LineSearch { get; init; } = true;

    /// <summary>
    /// Whether each step ends with the Galerkin projection of the Riccati equation on the factor's span, which often
    /// makes the first step the last: Benner and Saak, "A Galerkin-Newton-ADI method for solving large-scale algebraic
    /// Riccati equations" (2010). A projection that fails or does not help is skipped.
    /// </summary>
    public bool Project { get; init; }

    internal override Outcome Solve(Equation equation, RiccatiNormalForm form)
    {
        if (Project || Adi.ProjectEvery > 0)
            RequireFactor("Galerkin projection");
        if (Adi.StopOnStagnation)
            RequireFactor("Stopping ADI on stagnation");
        var initialFeedback = InitialGain is null ? null : form.FeedbackOf(InitialGain);
        if (initialFeedback is not null && equation.Rescaling is { } rescaling)
            initialFeedback = rescaling.Scaled(initialFeedback);
        if (!equation.IsDiscrete)
            return new NewtonIteration(equation, this, initialFeedback).Solve();
        return CayleyTransform.Solve(equation, transform =>
        {
            var start = initialFeedback is null ? null : transform.ToContinuous(initialFeedback);
            return new NewtonIteration(transform.Equation, this, start).Solve();
        });
    }
}
