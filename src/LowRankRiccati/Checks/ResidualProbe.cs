using LowRankRiccati.Discrete;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Units;

namespace LowRankRiccati.Checks;

/// <summary>A residual as found through products with A and E.</summary>
/// <param name="Residual">Relative to the constant term.</param>
/// <param name="UpperBound">
/// What the residual is unlikely to exceed, given that part of it is a random estimate.
/// </param>
/// <param name="BackwardError">The residual relative to the sizes of all terms.</param>
internal sealed record ResidualCheck(double Residual, double UpperBound, double BackwardError)
{
    /// <summary>The residual relative to the quadratic term.</summary>
    public double OverQuadratic { get; init; } = double.PositiveInfinity;

    /// <summary>The residual relative to the constant term in better units, if the user's are badly scaled.</summary>
    public double Rescaled { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// A nearly singular equation has a tiny backward error for any huge X, so the residual must be small too: beside
    /// the constant term or, where stabilising costs far more than the outputs do, beside the quadratic one. A constant
    /// term that is tiny only through its units counts in the better ones.
    /// </summary>
    public bool IsAtRoundingFloor =>
        (BackwardError <= 1e-13 && (Residual <= 1e-3 || OverQuadratic <= 1e-9))
        || (BackwardError <= 1e-12 && Rescaled <= 1e-11);
}

/// <summary>
/// Applies the true residual to a few random vectors O, in O(n k) and without any factorisation. All that it needs of X
/// is X [M'O, F'O], and X B in discrete time, which can be accumulated when X is not kept.
/// </summary>
internal sealed class ResidualProbe(Equation equation)
{
    private const int Vectors = 6;

    // A rescaled equation is checked in the user's units.
    private readonly (Rescaling Units, ResidualProbe Probe)? given =
        equation.Checked.Rescaling is { } rescaling ? (rescaling, new(rescaling.Given)) : null;

    public Equation Equation => equation;

    public ReadOnlyBlock<double> TestVectors =>
        field ??= given is var (units, probe) ? units.States(probe.TestVectors) : Prepare();

    private Block<double> Random => field ??= equation.Rows.Random(Vectors, seed: 3);

    /// <summary>
    /// Checks X and its feedback against the residual that a recurrence claims. Only the drift from that claim is
    /// estimated, so the result is exact to several digits wherever the recurrence is.
    /// </summary>
    public ResidualCheck Check(Iterate x, ReadOnlyBlock<double> feedback, LowRank claimed)
    {
        using var timing = equation.Context.Meter.Time(Phase.Checks);
        claimed = equation.Origin?.ToDiscrete(claimed, feedback) ?? claimed;
        if (given is not var (units, probe))
            return Check(x.TimesTestVectors(), feedback, claimed);
        var unscaled = claimed with { Factor = units.Unscaled(claimed.Factor) };
        var check = probe.Check(units.States(x.TimesTestVectors()), units.Unscaled(feedback), unscaled);
        return WithRescaled(check, claimed.Norm(equation.Rows));
    }

    /// <summary>Checks an X that comes with no claim, by computing its residual in full.</summary>
    public ResidualCheck Check(LowRank x)
    {
        if (given is var (units, probe))
            return WithRescaled(probe.Check(x with { Factor = units.States(x.Factor) }), equation.ResidualNorm(x));

        using var timing = equation.Context.Meter.Time(Phase.Checks);
        var (_, terms) = Apply(x.Times(TestVectors, equation.Rows), equation.FeedbackOf(x));
        double residual = equation.ResidualNorm(x);
        return Result(residual, residual, terms);
    }

    /// <summary>
    /// Checks an X that comes with no claim from the random vectors alone, in O(n k) and in its own units.
    /// </summary>
    public ResidualCheck Sample(LowRank x)
    {
        using var timing = equation.Context.Meter.Time(Phase.Checks);
        var tests = given is null ? TestVectors : Prepare();
        var (residual, terms) = Apply(x.Times(tests, equation.Rows), equation.FeedbackOf(x));
        return Result(Norm(residual), 2 * Norm(residual), terms);
    }

    /// <summary>A quick estimate of the relative residual, good to a factor of two.</summary>
    public double Estimate(LowRank x) => Sample(x).Residual;

    private ResidualCheck Check(Block<double> xTests, ReadOnlyBlock<double> feedback, LowRank claimed)
    {
        var (residual, terms) = Apply(xTests, feedback);
        double drift = Norm(residual.Add(-1, claimed.Times(Random, equation.Rows)));
        double claim = claimed.Norm(equation.Rows);
        return Result(double.Hypot(claim, drift), double.Hypot(claim, 2 * drift), terms);
    }

    private ResidualCheck WithRescaled(ResidualCheck check, double residual) =>
        check with { Rescaled = residual / equation.Checked.Constant.Norm(equation.Rows) };

    // With a zero constant term, only the other terms are left to compare with. If they vanish too, X = 0 is exact.
    private ResidualCheck Result(double residual, double bound, (double All, double Quadratic) terms)
    {
        double scale = equation.Scale > 0 ? equation.Scale : terms.All;
        return residual == 0 || scale == 0
            ? new(0, 0, 0)
            : new(residual / scale, bound / scale, residual / terms.All) { OverQuadratic = residual / terms.Quadratic };
    }

    private (Block<double> Residual, (double All, double Quadratic) Terms) Apply(
        Block<double> xTests, ReadOnlyBlock<double> feedback)
    {
        if (equation.Checked.IsDiscrete)
            return DiscreteTerms.Apply(equation.Checked, Random, xTests);

        var (loop, rows) = (equation.Loop, equation.Rows);
        Block<double> xm = xTests.Columns(..Vectors), xf = xTests.Columns(Vectors..);
        var residual = equation.Constant.Times(Random, rows);
        double constant = Norm(residual), quadratic = 0;
        if (equation.IsQuadratic)
        {
            var product = (feedback - loop.K) * rows.Inner(loop.B, xm);
            quadratic = Norm(product);
            residual.Add(-1, product);
        }

        residual.Add(1, loop.F(xm)).Add(1, loop.M(xf));

        // Random signs undo the cancellation within F x, and show how far the rounding of x alone can move it.
        var closed = equation.IsQuadratic ? loop with { K = feedback } : loop;
        return (residual, (constant + quadratic + (2 * Norm(closed.F(rows.WithRandomSigns(xm)))), quadratic));
    }

    private Block<double> Prepare()
    {
        var (loop, adjoint) = (equation.Checked.Loop, equation.Checked.Loop.Adjoint);
        var inputs = equation.Checked.IsDiscrete ? loop.B : loop.B.Columns(..0);
        return Block<double>.SideBySide(adjoint.M(Random), adjoint.F(Random), inputs);
    }

    private double Norm(ReadOnlyBlock<double> product) => equation.Rows.Norm(product) / Math.Sqrt(Vectors);
}
