using LowRankRiccati.Differential;
using LowRankRiccati.Reduction;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Solving;

/// <summary>The matrices that a solve gives.</summary>
internal sealed record Answer(LowRankSolution? Solution, Matrix<double>? Gain = null)
{
    /// <summary>The solution in full, from a dense method.</summary>
    public Matrix<double>? X { get; init; }

    /// <summary>Whether the gain is n x q, not m x n.</summary>
    public bool IsFilter { get; init; }

    /// <summary>n, where the matrices here are only one rank's share.</summary>
    public int? Order { get; init; }

    public double GainNorm { get; init; } = Gain is null ? 0 : Norm(Gain);

    public static double Norm(Matrix<double> matrix) => matrix.Enumerate().Aggregate(0.0, double.Hypot);

    /// <summary>The size of the whole of Z or K.</summary>
    public string ShapeOf(Matrix<double> share) => ReferenceEquals(share, Gain) && !IsFilter
        ? $"{share.RowCount} x {Order ?? share.ColumnCount}"
        : $"{Order ?? share.RowCount} x {share.ColumnCount}";

    /// <summary>Further matrices by name. A null one is not written.</summary>
    public (string Name, Matrix<double>? Matrix)[] Others { get; init; } = [];

    /// <summary>A gain that changes with time, in place of <see cref="Gain"/>.</summary>
    public GainSchedule? Schedule { get; init; }

    /// <summary>The system that a reduced model stands for.</summary>
    public StateSpace? Original { get; init; }

    /// <summary>The variables that hold a matrix for each time, with the number of times.</summary>
    public Dictionary<string, int> Pages => Schedule is null ? [] : new() { ["K"] = Schedule.Times.Count };

    /// <summary>The matrices under the names that they are written with.</summary>
    public OrderedDictionary<string, Matrix<double>> Variables()
    {
        (string Name, Matrix<double>? Matrix)[] all =
            [("Z", Solution?.Z), ("D", Solution?.D), ("X", X), ("K", Gain), .. Others];
        if (Schedule is { Gains: var gains, Times: var times })
        {
            var (build, entries) = (Matrix<double>.Build, gains.SelectMany(gain => gain.ToColumnMajorArray()));
            var sideBySide = build.Dense(gains[0].RowCount, gains[0].ColumnCount * gains.Count, [.. entries]);
            all = [.. all, ("K", sideBySide), ("t", build.Dense(times.Count, 1, [.. times]))];
        }

        return new(all.Where(v => v.Matrix is not null).Select(v => KeyValuePair.Create(v.Name, v.Matrix!)));
    }
}
