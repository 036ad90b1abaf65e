using System.Numerics;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Shifts;

/// <summary>
/// A cycle of shifts for a region that holds the spectrum: <see cref="WachspressShifts"/> or <see cref="LejaShifts"/>.
/// If a cycle is slow or falls far short of its promise, the region fits the spectrum badly, and Ritz values of the
/// residual are used before the next cycle for as long as they do better.
/// </summary>
public abstract record RegionShifts : ShiftStrategy
{
    private protected const int LongestCycle = 64;

    // The fall of the residual's logarithm in a step, below which ten digits take more than 150 steps.
    private const double SlowestRate = 0.15;

    private protected RegionShifts()
    {
    }

    /// <summary>
    /// Where the eigenvalues lie. If null, Arnoldi's method estimates that, and outlying eigenvalues get shifts of
    /// their own instead of widening the region.
    /// </summary>
    public SpectralBounds? Bounds { get; init; }

    /// <summary>
    /// The factor by which one cycle should multiply the residual. A smaller one saves a few steps and costs more
    /// factorisations. A region gets at most 64 shifts.
    /// </summary>
    public double CycleReduction
    {
        get;
        init => field = value is > 0 and < 1
            ? value
            : throw new InvalidInputException($"The cycle's reduction must be in (0, 1), but is {Text.Of(value)}.");
    } = 1e-4;

    /// <inheritdoc/>
    public sealed override IEnumerable<Complex> Choose(ShiftContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var (cluster, outliers) = Bounds is null ? Outliers.Separate(Estimate(context)) : (Bounds.Corners, []);
        return Cycling([.. outliers, .. CycleFor(cluster)], context);
    }

    /// <summary>The shifts for a region around these points, one for each conjugate pair.</summary>
    internal abstract IEnumerable<Complex> CycleFor(IReadOnlyList<Complex> points);

    private static Complex[] Estimate(ShiftContext context)
    {
        var stable = context.RitzValues(steps: 40, inverseSteps: 20)
            .Where(value => Complex.IsFinite(value) && value.Real < -1e-12 * value.Magnitude);
        return [.. context.AsShifts(stable) is var points && points.Any() ? points : [context.TypicalShift()]];
    }

    // Ends when the iteration stops drawing.
    private IEnumerable<Complex> Cycling(Complex[] cycle, ShiftContext context)
    {
        int length = cycle.Sum(AdiStep.Count);
        double fairGain = Math.Max(-0.5 * Math.Log(CycleReduction), SlowestRate * length);
        while (true)
        {
            double start = context.Residual;
            foreach (var shift in cycle)
                yield return shift;

            double middle = context.Residual, gain = Math.Log(start / middle);
            if (gain >= fairGain)
                continue;

            // Ritz values need some steps to settle, so they get as many as the cycle had before they are judged.
            for (int steps = 0; steps < length || Math.Log(middle / context.Residual) / steps > gain / length;)
            {
                foreach (var shift in new ProjectionShifts().Choose(context))
                {
                    steps += AdiStep.Count(shift);
                    yield return shift;
                }
            }
        }
    }
}
