namespace LowRankRiccati.Usfs;

/// <summary>
/// Consecutive rows, spread over processes that all run the same solver. Every rank must call the methods together,
/// and gets the same bits from them. That keeps all small matrices equal, and with them all decisions.
/// </summary>
internal abstract class Partition(int rank, IReadOnlyList<int> counts)
{
    public int Rank => rank;

    /// <summary>The number of rows on each rank, at least one.</summary>
    public IReadOnlyList<int> Counts => counts;

    /// <summary>The number of rows on the ranks before this one.</summary>
    public long Offset { get; } = counts.Take(rank).Sum(count => (long)count);

    public long Total { get; } = counts.Sum(count => (long)count);

    /// <summary>The most ranks that share the cores and the memory of one machine.</summary>
    public int RanksPerMachine { get; init; } = 1;

    /// <summary>Replaces each value by its sum over the ranks.</summary>
    public abstract void Sum(Span<double> values);

    /// <summary>The value of each rank.</summary>
    public double[] Gather(double value)
    {
        var values = new double[counts.Count];
        values[rank] = value;
        Sum(values);
        return values;
    }

    public bool All(bool holds) => !Gather(holds ? 1 : 0).Contains(0);

    /// <summary>Does work that needs no other rank. If it refuses its input on any rank, all ranks throw.</summary>
    public T Checked<T>(Func<T> work)
    {
        var (result, refusal) = (default(T), "");
        try
        {
            result = work();
        }
        catch (InvalidInputException exception)
        {
            refusal = exception.Message;
        }

        double[] lengths = Gather(refusal.Length);
        int first = Array.FindIndex(lengths, length => length > 0);
        if (first < 0)
            return result!;

        double[] letters = first == rank ? [.. refusal] : new double[(int)lengths[first]];
        Sum(letters);
        string message = string.Concat(letters.Select(letter => (char)letter));
        throw new InvalidInputException(lengths.Contains(0) ? $"On rank {first}: {message}" : message);
    }
}
