using static System.FormattableString;

namespace LowRankRiccati.Differential;

/// <summary>Ascending times, and interpolation between them by the polynomial through the nearest ones.</summary>
internal sealed class TimeGrid
{
    private readonly double[] times;

    public TimeGrid(IEnumerable<double> times)
    {
        this.times = [.. times];
        bool ascend = this.times.Zip(this.times.Skip(1)).All(pair => pair.First < pair.Second);
        if (this.times is [] || !ascend || !this.times.All(double.IsFinite))
            throw new InvalidInputException("There must be at least one time, and times must be finite and ascend.");
    }

    public IReadOnlyList<double> Times => times.AsReadOnly();

    /// <summary>
    /// The values to combine, with their weights. A time outside the grid by more than rounding is refused.
    /// </summary>
    public (int Index, double Weight)[] Weights(double time, int degree)
    {
        double first = times[0], last = times[^1], slack = 1e-9 * (last - first);
        if (!(time >= first - slack && time <= last + slack))
            throw new InvalidInputException(Invariant($"The time {time:g6} is outside [{first:g6}, {last:g6}]."));

        int found = Array.BinarySearch(times, time);
        if (found >= 0)
            return [(found, 1)];

        int count = Math.Min(degree, times.Length - 1) + 1;
        int[] nodes = [.. Enumerable.Range(Math.Clamp(~found - (count / 2), 0, times.Length - count), count)];
        return [.. nodes.Select(i => (i, Lagrange(i)))];

        double Lagrange(int i) => nodes.Where(j => j != i)
            .Aggregate(1.0, (product, j) => product * (time - times[j]) / (times[i] - times[j]));
    }
}
