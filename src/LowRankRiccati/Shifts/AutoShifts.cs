using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// The default: few shifts, used again and again. It estimates where the residual lies in the spectrum from the solves
/// that are made anyway, and factorises for a new shift, real or complex, only if that is expected to save more work
/// than it costs.
/// </summary>
public sealed record AutoShifts : ShiftStrategy
{
    // A planned shift waits until it is this much better than those at hand, by when the estimate has sharpened.
    private const double Advantage = 1.5;

    /// <inheritdoc/>
    public override IEnumerable<Complex> Choose(ShiftContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return Adaptively(context, ShiftCosts.Of(context));
    }

    // Ends when the iteration stops drawing.
    private static IEnumerable<Complex> Adaptively(ShiftContext context, ShiftCosts costs)
    {
        if (context.Factorized.Length == 0)
        {
            // The dearer the next factorisation, the more it pays to look at the spectrum first.
            double first = FirstShift(context);
            for (int step = 0; step < Math.Clamp(costs.Factorization(first) / costs.Step(first), 1, 3); step++)
                yield return first;
        }

        double start = context.Residual;
        while (true)
        {
            var spectrum = ResidualSpectrum.Of(context, hamiltonian: true);
            var shifts = spectrum.IsEmpty ? [context.TypicalShift()]
                : IsHeldUpByResonances(spectrum, context, start) ? spectrum.GreedyShifts().Take(6)
                : Follow(spectrum, context, costs);
            foreach (var shift in shifts)
                yield return shift;
        }
    }

    // A shift removes a lightly damped mode only by hitting it. Where there are many, reusing shifts gets nowhere.
    private static bool IsHeldUpByResonances(ResidualSpectrum spectrum, ShiftContext context, double start) =>
        context.Steps >= 40 && Math.Log(start / context.Residual) < 0.08 * context.Steps
        && spectrum.Mean(point => -point.Real < 0.05 * point.Imaginary ? 1 : 0) > 0.5;

    // Follows one estimate for a few steps: the more steps it rests on, the longer it stays fresh. After that it is
    // given up before the next factorisation, or as soon as it proves wrong.
    private static IEnumerable<Complex> Follow(ResidualSpectrum spectrum, ShiftContext context, ShiftCosts costs)
    {
        double start = context.Residual, expected = 0;
        double reduction = context.Target > 0 ? context.Target / start : 1e-10;
        var planned = new ShiftPlan(spectrum, context.Factorized, costs, reduction).NewShifts();
        int freshFor = Math.Clamp(context.Steps / 3, 2, 8), staleAt = context.Steps + freshFor;
        while (context.Steps < staleAt + freshFor)
        {
            var atHand = context.Factorized;
            var (shift, isNew, rate) = (spectrum.Points[0], true, double.NegativeInfinity);
            for (int i = 0; i < atHand.Length + planned.Length; i++)
            {
                var candidate = i < atHand.Length ? atHand[i] : planned[i - atHand.Length];
                double promise =
                    spectrum.Progress(candidate) / costs.Step(candidate) / (i < atHand.Length ? 1 : Advantage);
                if (promise > rate)
                    (shift, isNew, rate) = (candidate, i >= atHand.Length, promise);
            }

            bool disappoints = Math.Log(start / context.Residual) < 0.5 * expected;
            if (context.Steps >= staleAt && (disappoints || isNew))
                yield break;

            expected += spectrum.Progress(shift);
            spectrum.Apply(shift);
            yield return shift;
        }
    }

    // The norm of F W leans to the large eigenvalues, and its Ritz values to the small ones.
    private static double FirstShift(ShiftContext context)
    {
        var spectrum = ResidualSpectrum.Of(context, hamiltonian: true);
        double typical = context.TypicalShift();
        return spectrum.IsEmpty
            ? typical
            : -Math.Sqrt(-typical) * Math.Exp(spectrum.Mean(p => Math.Log(p.Magnitude)) / 2);
    }
}
