using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>
/// A gain K(t), m x n, for the feedback u = -K(t) x: known at some times, and interpolated between them.
/// </summary>
public sealed class GainSchedule
{
    private readonly TimeGrid grid;

    /// <summary>Takes ascending times and a gain for each. The gains are not copied.</summary>
    /// <exception cref="InvalidInputException">The times do not ascend, or the gains do not match.</exception>
    public GainSchedule(IEnumerable<double> times, IEnumerable<Matrix<double>> gains)
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(gains);
        (grid, Gains) = (new(times), [.. gains]);
        if (Gains.Count != Times.Count || Gains.DistinctBy(gain => (gain.RowCount, gain.ColumnCount)).Count() > 1)
            throw new InvalidInputException($"There must be {Times.Count} gains of one size, one for each time.");
    }

    /// <summary>The times at which the gain is known, ascending.</summary>
    public IReadOnlyList<double> Times => grid.Times;

    /// <summary>The gain at each of those times.</summary>
    public IReadOnlyList<Matrix<double>> Gains { get; }

    /// <summary>K at any time from the first to the last, in a new matrix.</summary>
    /// <param name="time">The time.</param>
    /// <param name="degree">
    /// The degree of the interpolation. Linear never overshoots; cubic keeps the accuracy of orders 3 and 4.
    /// </param>
    /// <exception cref="InvalidInputException">The time is outside the schedule.</exception>
    public Matrix<double> At(double time, int degree = 1)
    {
        var gain = new Block<double>(Gains[0].RowCount, Gains[0].ColumnCount);
        foreach (var (index, weight) in grid.Weights(time, Require.Positive(degree, "The degree")))
            gain.Add(weight, Gains[index].AsBlock());
        return gain.AsMatrix();
    }
}
