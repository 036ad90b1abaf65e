namespace LowRankRiccati.Usfs;

/// <summary>One operation of a pencil, tried against the others.</summary>
public sealed class ConformanceCheck
{
    internal ConformanceCheck(string operation, double error, string? fault) =>
        (Operation, Error, Fault) = (operation, error, fault);

    /// <summary>The member and its arguments, such as "Factorize(1, -2+3i).Solve, transposed".</summary>
    public string Operation { get; }

    /// <summary>The relative error; NaN if the operation threw an exception or returned NaN.</summary>
    public double Error { get; }

    /// <summary>What is wrong with it, or null if nothing is.</summary>
    public string? Fault { get; }
}
