using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Coupled.CoupledEquation;

namespace LowRankRiccati.Coupled;

/// <summary>
/// Sweeps that converge linearly to the maximal solution. They end once the relative change is within the tolerance,
/// 1e-14 by default, or at rounding level, and fail after 10,000 sweeps by default.
/// </summary>
public sealed record CoupledIteration : DenseIteration
{
    private const double Unbounded = 1e100;
    private const int LeastStabilitySteps = 10_000;

    // Any start above the maximal solution leads to it, and with semidefinite weights any definite one does.
    private static readonly double[] StartFactors = [1, 1e4, 1e8, 1e12];

    /// <summary>Takes <see cref="Scheme"/>.</summary>
    public CoupledIteration(CoupledScheme scheme = CoupledScheme.GaussSeidel)
        : base(1e-14, maxSteps: 10_000) => Scheme = Require.Defined(scheme);

    /// <summary>The order of the updates.</summary>
    public CoupledScheme Scheme { get; }

    /// <summary>One X per mode to start from. By default, growing multiples of the identity are tried.</summary>
    public IReadOnlyList<MatrixArgument>? InitialSolution { get; init; }

    internal CoupledDareResult Solve(CoupledEquation equation)
    {
        double scale = Balancing.PowerOfTwoNear(equation.Modes.Max(mode => mode.Cost.Norm()));
        var starts = InitialSolution is null
            ? StartFactors.Select(factor => equation.Identities(factor * scale))
            : [equation.ImportSolution(InitialSolution)];
        CoupledDareResult? unstable = null;
        foreach (var start in starts)
        {
            if (TrySolve(equation, start, scale) is not { } result)
                continue;
            if (equation.Stabilises(result.GainBlocks, Math.Max(MaxSteps, LeastStabilitySteps)))
                return result;
            unstable = result;
        }

        throw unstable is not null
            ? DenseResult.Refuted(
                unstable,
                "X solves the equations, but its gains do not stabilise in mean square, so it may not be maximal.")
            : new SolverException(
                InitialSolution is null ? FailureReason.NoSolution : FailureReason.NotConverged,
                (InitialSolution is null ? "There is no solution" : "The initial X leads to no solution")
                + ": R + sum B'W B becomes indefinite, or singular where the cost still depends on the input.");
    }

    /// <summary>Null if the sweeps reach an X for which the cost has no minimum.</summary>
    private CoupledDareResult? TrySolve(CoupledEquation equation, Block<double>[] start, double scale)
    {
        var (modes, p) = equation;
        var inverse = Scheme == CoupledScheme.ChangedVariables ? InverseOf(p) : null;
        var first = new State(start, [.. modes.Select((_, i) => Mix(p, i, start))], double.MaxValue);
        var limit = Run(first, Sweep, state => state.Change);
        if (limit.Reason == StopReason.Breakdown || equation.Evaluate(limit.State.X) is not var (gains, residual))
            return null;

        // A solution that is zero is approached but never reached.
        residual = residual with { Terms = residual.Terms + (Scalar.Epsilon * scale) };
        var result = new CoupledDareResult(gains, residual, limit.Select(state => state.X));
        return limit.Reason == StopReason.Tolerance && Confirms(residual)
            ? result
            : throw DenseResult.NotConverged(result);

        State? Sweep(State previous)
        {
            Block<double>[] x = [.. previous.X], y = [.. previous.Y];
            for (int i = 0; i < modes.Length; i++)
            {
                var w = inverse is null ? Mix(p, i, Scheme == CoupledScheme.Jacobi ? previous.X : x) : y[i];
                if (modes[i].Minimize(w) is not var (image, _))
                    return null;
                x[i] = image;
                if (inverse is not null)
                    y[i] = (image - Mix(inverse, i, y)).Scale(1 / inverse[i, i]).Add(1, y[i]);
            }

            double size = Norm(x) + (Scalar.Epsilon * scale);
            double change = Norm(x.Zip(previous.X, (a, b) => a - b).Concat(y.Zip(previous.Y, (a, b) => a - b))) / size;
            change = ChangeAboveRounding(change, previous.Change, () => equation.Evaluate(x)?.Residual);
            return size < Unbounded * scale ? new(x, y, change) : throw new SolverException(
                FailureReason.NoSolution,
                "There is no maximal solution: the cost grows without bound, as it does if no feedback stabilises the "
                + "system in mean square.");
        }
    }

    private static Block<double> InverseOf(Block<double> p)
    {
        var inverse = Invertible.TryCreate(p)?.Solve(Block<double>.Identity(p.RowCount))
            ?? throw new InvalidInputException("The changed variables need the inverse of P, but P is singular.");
        for (int i = 0; i < p.RowCount; i++)
        {
            for (int j = 0; j < p.RowCount; j++)
            {
                if (j != i && inverse[i, j] > Scalar.Epsilon * inverse.Norm())
                {
                    throw new InvalidInputException(
                        $"The changed variables do not apply: P^-1 is positive in row {i + 1}, column {j + 1}.");
                }
            }
        }

        return inverse;
    }

    private sealed record State(Block<double>[] X, Block<double>[] Y, double Change);
}
