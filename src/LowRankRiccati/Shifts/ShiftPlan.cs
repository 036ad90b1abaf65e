using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.Shifts;

/// <summary>
/// Finds the new shifts that minimise the predicted work to convergence, by playing the iteration through on the points
/// of a <see cref="ResidualSpectrum"/>.
/// </summary>
internal sealed class ShiftPlan
{
    private const int MaxNewShifts = 6;
    private const int MaxCandidates = 48;

    private readonly int points;
    private readonly int atHand;
    private readonly ShiftCosts costs;

    // The shifts at hand, then the candidates.
    private readonly Complex[] shifts;

    // In logarithms: how far each point has to fall, and how far it falls for a unit of work with each shift.
    private readonly double[] needs;
    private readonly double[][] rates;

    /// <param name="spectrum">Where the residual lies.</param>
    /// <param name="atHand">The shifts that are factorised already.</param>
    /// <param name="costs">The prices.</param>
    /// <param name="reduction">The factor by which the residual has yet to fall.</param>
    public ShiftPlan(ResidualSpectrum spectrum, Complex[] atHand, ShiftCosts costs, double reduction)
    {
        (points, this.atHand, this.costs) = (spectrum.Points.Length, atHand.Length, costs);
        shifts = [.. atHand, .. Candidates(spectrum)];
        needs = Array.ConvertAll(spectrum.Weights, weight => Math.Log(4 * weight / reduction));
        rates = Array.ConvertAll(shifts, shift => Rates(spectrum, shift));
    }

    public Complex[] NewShifts()
    {
        List<int> added = [], best = [];
        double least = atHand == 0 ? double.PositiveInfinity : Work(added);

        // One more shift may gain nothing where two do, as when both ends of the spectrum lag. So look one further.
        while (added.Count < Math.Min(MaxNewShifts, best.Count + 2)
            && (added.Count + 1) * costs.RealFactorization < least)
        {
            added.Add(Bottleneck(added));
            double work = Work(added);
            for (int slot = added.Count - 1; slot >= 0; slot--)
                work = Improve(added, slot, work);
            if (work < least)
                (least, best) = (work, [.. added]);
        }

        return Array.ConvertAll(best.ToArray(), index => shifts[index]);
    }

    // The points and their real stand-ins, the heaviest first, without near duplicates.
    private static List<Complex> Candidates(ResidualSpectrum spectrum)
    {
        var candidates = new List<Complex>();
        foreach (var point in spectrum.Points)
        {
            Consider(point);
            Consider(-point.Magnitude);
        }

        return candidates;

        void Consider(Complex shift)
        {
            bool isCovered = candidates.Exists(other =>
                (other.Imaginary == 0) == (shift.Imaginary == 0) && Damping.Of(other, shift) <= 0.002);
            if (!isCovered && candidates.Count < MaxCandidates)
                candidates.Add(shift);
        }
    }

    private double[] Rates(ResidualSpectrum spectrum, Complex shift)
    {
        double cost = costs.Step(shift);
        return Array.ConvertAll(
            spectrum.Points, point => Math.Max(1e-12, -Math.Log(ResidualSpectrum.Expected(shift, point))) / cost);
    }

    // The best candidate for the point that would take longest.
    private int Bottleneck(List<int> added)
    {
        int slowest = Largest(0, points, i => needs[i] / (atHand + added.Count == 0 ? 1 : rates[BestFor(i, added)][i]));
        return Largest(atHand, shifts.Length, shift => rates[shift][slowest]);

        static int Largest(int first, int end, Func<int, double> value)
        {
            int largest = first;
            for (int i = first + 1; i < end; i++)
                largest = value(i) > value(largest) ? i : largest;
            return largest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestFor(int point, List<int> added)
    {
        int best = atHand > 0 ? 0 : added[0];
        for (int slot = 0; slot < atHand + added.Count; slot++)
        {
            int shift = slot < atHand ? slot : added[slot - atHand];
            best = rates[shift][point] > rates[best][point] ? shift : best;
        }

        return best;
    }

    private double Improve(List<int> added, int slot, double least)
    {
        int best = added[slot];
        for (int candidate = atHand; candidate < shifts.Length; candidate++)
        {
            added[slot] = candidate;
            if (Work(added) is var work && work < least)
                (least, best) = (work, candidate);
        }

        added[slot] = best;
        return least;
    }

    // Always works on the point that is furthest from its goal, with the shift that suits that point best.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Work(List<int> added)
    {
        Span<double> left = stackalloc double[points];
        needs.CopyTo(left);
        double work = 0;
        foreach (int shift in added)
            work += costs.Factorization(shifts[shift]);

        for (int round = 0, worst = 0; round < 200; round++)
        {
            for (int i = 0; i < left.Length; i++)
                worst = left[i] > left[worst] ? i : worst;
            if (left[worst] <= 0)
                return work;

            // Several steps at once where one would gain little.
            int best = BestFor(worst, added);
            double[] rate = rates[best];
            double spent =
                Math.Max(costs.Step(shifts[best]), Math.Min(left[worst], 1 + (left[worst] / 4)) / rate[worst]);
            for (int i = 0; i < left.Length; i++)
                left[i] -= spent * rate[i];
            work += spent;
        }

        // Too many separate modes to play through: charge a step for each that is left.
        foreach (double need in left)
            work += need > 0 ? costs.RealStep * need : 0;
        return work;
    }
}
