using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>
/// Draws an endless sequence of valid shifts from a strategy, one for each step or conjugate pair of steps.
/// </summary>
internal sealed class ShiftSequence(ShiftStrategy strategy, ShiftContext context) : IDisposable
{
    // A shift that damps at least this well where another is optimal can stand in for it.
    private const double Interchangeable = 0.15;

    private readonly Complex[] inherited = context.Factorized;
    private readonly List<Complex> drawn = [];
    private IEnumerator<Complex>? batch;
    private Complex? last;
    private Complex? impliedConjugate;

    public Complex Next(double target)
    {
        using var timing = context.Loop.Context.Meter.Time(Phase.Shifts);
        context.Target = target;
        if (!strategy.ReusesShifts && last is { } used && !inherited.Contains(used))
            context.Loop.Context.Factorizations.Release(used);

        var shift = Draw();
        shift = shift == impliedConjugate ? Draw() : shift;
        impliedConjugate = shift.Imaginary == 0 ? null : Complex.Conjugate(shift);
        last = Share(new Complex(shift.Real, Math.Abs(shift.Imaginary)));
        return last.Value;
    }

    public void Dispose() => batch?.Dispose();

    private Complex Draw()
    {
        if (batch?.MoveNext() != true)
        {
            batch?.Dispose();
            batch = (strategy.ReusesShifts && drawn.Count > 0 ? [.. drawn] : strategy.Choose(context)).GetEnumerator();
            if (!batch.MoveNext())
                throw new InvalidInputException("The shift strategy gave no shift.");
        }

        drawn.Add(batch.Current);
        return batch.Current.Real < 0 && Complex.IsFinite(batch.Current)
            ? batch.Current
            : throw new InvalidInputException(
                $"The shift {Text.Of(batch.Current)} is not in the open left half plane.");
    }

    // Each Newton step has slightly different shifts. Those of earlier steps do as well, and are factorised already.
    private Complex Share(Complex shift)
    {
        if (strategy is GivenShifts or AutoShifts || inherited.Length == 0)
            return shift;
        var nearest = inherited.MinBy(Distance);
        return Distance(nearest) <= Interchangeable ? nearest : shift;

        double Distance(Complex other) => (shift - other).Magnitude / (shift + Complex.Conjugate(other)).Magnitude;
    }
}
