using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>The matrices that a solve gives.</summary>
internal sealed record Answer(LowRankSolution? Solution, Matrix<double>? Gain = null)
{
    /// <summary>The matrices under the names that they are written with.</summary>
    public OrderedDictionary<string, Matrix<double>> Variables()
    {
        (string Name, Matrix<double>? Matrix)[] all = [("Z", Solution?.Z), ("D", Solution?.D), ("K", Gain)];
        return new(all.Where(v => v.Matrix is not null).Select(v => KeyValuePair.Create(v.Name, v.Matrix!)));
    }
}
