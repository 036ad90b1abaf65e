using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>The matrices that a solve gives.</summary>
internal sealed record Answer(LowRankSolution? Solution, Matrix<double>? Gain = null)
{
    /// <summary>The solution in full, from a dense method.</summary>
    public Matrix<double>? X { get; init; }

    /// <summary>Further matrices by name. A null one is not written.</summary>
    public (string Name, Matrix<double>? Matrix)[] Others { get; init; } = [];

    /// <summary>The matrices under the names that they are written with.</summary>
    public OrderedDictionary<string, Matrix<double>> Variables()
    {
        (string Name, Matrix<double>? Matrix)[] all =
            [("Z", Solution?.Z), ("D", Solution?.D), ("X", X), ("K", Gain), .. Others];
        return new(all.Where(v => v.Matrix is not null).Select(v => KeyValuePair.Create(v.Name, v.Matrix!)));
    }
}
