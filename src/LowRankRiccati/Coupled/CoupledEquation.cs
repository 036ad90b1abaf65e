using LowRankRiccati.Dense;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using static System.FormattableString;

namespace LowRankRiccati.Coupled;

/// <summary>The equations of all modes, coupled through W_i = sum_j p_ij X_j.</summary>
internal sealed record CoupledEquation(ModeEquation[] Modes, Block<double> P)
{
    private const double RowSumTolerance = 1e-12;

    public int Order => Modes[0].Order;

    /// <summary>Checks and copies the arguments of a public call.</summary>
    public static CoupledEquation Import(IReadOnlyList<JumpMode> modes, MatrixArgument transitions)
    {
        ArgumentNullException.ThrowIfNull(modes);
        ArgumentNullException.ThrowIfNull(transitions);
        int count = Require.Positive(modes.Count, "The number of modes");
        var p = transitions.RequireShape("P", count, count, $"there are {count} modes").ToBlock("P");
        for (int i = 0; i < count; i++)
        {
            double[] row = [.. Enumerable.Range(0, count).Select(j => p[i, j])];
            if (Array.FindIndex(row, entry => entry < 0) is >= 0 and var column)
                throw new InvalidInputException($"P has a negative entry in row {i + 1}, column {column + 1}.");
            if (Math.Abs(row.Sum() - 1) > RowSumTolerance)
                throw new InvalidInputException(Invariant($"Row {i + 1} of P sums to {row.Sum():g14}, not to 1."));
        }

        var first = ModeEquation.Import(modes[0], 0, order: null);
        return new([first, .. modes.Skip(1).Select((mode, i) => ModeEquation.Import(mode, i + 1, first.Order))], p);
    }

    /// <summary>sum_j weights(i, j) X_j.</summary>
    public static Block<double> Mix(Block<double> weights, int i, Block<double>[] x) => Enumerable.Range(0, x.Length)
        .Aggregate(new Block<double>(x[0].RowCount, x[0].RowCount), (sum, j) => sum.Add(weights[i, j], x[j]));

    public static double Norm(IEnumerable<Block<double>> parts) =>
        parts.Aggregate(0.0, (norm, part) => double.Hypot(norm, part.Norm()));

    /// <summary>Checks and copies one symmetric matrix per mode.</summary>
    public Block<double>[] ImportSolution(IReadOnlyList<MatrixArgument> x) => x.Count == Modes.Length
        ? [.. x.Select((part, i) => ImportPart(part, $"X_{i + 1}"))]
        : throw new InvalidInputException($"There are {x.Count} matrices X, but {Modes.Length} modes.");

    public Block<double>[] Identities(double scale) =>
        [.. Modes.Select(_ => Block<double>.Identity(Order).Scale(scale))];

    /// <summary>The gains and the residual of X, or null where they are not defined.</summary>
    public (Block<double>[] Gains, ResidualSize Residual)? Evaluate(Block<double>[] x)
    {
        var images = Modes.Select((mode, i) => mode.Minimize(Mix(P, i, x))).ToArray();
        if (images.Contains(null))
            return null;
        var residual = new ResidualSize(
            Norm(images.Select((image, i) => image!.Value.X - x[i])),
            Norm(Modes.Select(mode => mode.Cost[..Order, ..Order])),
            Norm(Modes.Select((mode, i) => mode.FormSize(Mix(P, i, x))[..Order, ..Order].Add(1, x[i].Abs()))));
        return ([.. images.Select(image => image!.Value.Gain)], residual);
    }

    /// <summary>
    /// Whether the closed loop is stable in mean square. Its operator T keeps the definiteness order, so one power of T
    /// that shrinks the identity proves that.
    /// </summary>
    public bool Stabilises(Block<double>[] gains, int maxSteps) => SolverCall.Unreported(() => Limit.Of(
        Identities(1),
        z => [.. Modes.Select((mode, i) => mode.Propagate(Mix(P, i, z), gains[i]))],
        z => z.Max(part => part.Norm()),
        tolerance: 0.5,
        maxSteps)).Reason == StopReason.Tolerance;

    private Block<double> ImportPart(MatrixArgument? x, string name) =>
        x?.RequireShape(name, Order, Order, "A is").ToSymmetricBlock(name)
            ?? throw new InvalidInputException($"{name} is missing.");
}
