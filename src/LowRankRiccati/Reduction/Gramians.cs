using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Reduction;

/// <summary>All that a reduction needs large solves for, whatever its order and method.</summary>
/// <param name="Factors">The two Gramians.</param>
/// <param name="Outcome">The verdict on the worse of them, with the steps of both.</param>
internal sealed record Gramians(GramianFactors Factors, Outcome Outcome)
{
    private const double HarmlessImbalance = 1e3;

    /// <summary>Values of the transfer function, to check a reduced model against.</summary>
    public (Complex Point, Block<Complex> Value)[] Samples { get; private init; } = [];

    public static Gramians Solve(StateSpace system, Adi adi, SolveContext context)
    {
        var gramians = SolveOnce(system, adi, context);
        if (adi.Tolerance > 0 && gramians.Outcome.Converged && gramians.Factors.Imbalance > HarmlessImbalance)
            gramians = gramians.Sharpened(adi, context);
        return gramians.Outcome is { Failure: null, StopReason: not StopReason.Canceled }
            ? gramians.Sampled(context)
            : gramians;
    }

    private static Gramians SolveOnce(StateSpace system, Adi adi, SolveContext context)
    {
        var first = AdiSolver.Solve(system.Gramian(context, observability: false), adi, keepFactor: true);
        var second = AdiSolver.Solve(system.Gramian(context, observability: true), adi, keepFactor: true);
        var worse = new[] { first, second }.MaxBy(outcome => (
            outcome.StopReason == StopReason.Canceled,
            outcome.StopReason == StopReason.Breakdown,
            !outcome.Converged,
            outcome.Check.Residual))!;
        return new(new(system, first.Solution!, second.Solution!), worse with { History = Joined(first, second) });
    }

    private static double[] Joined(Outcome first, Outcome second) => [.. first.History, .. second.History.Skip(1)];

    // If each Gramian is large where the other is small, as with badly scaled states, the Hankel values come from the
    // parts that a residual norm hardly sees. The recurrence goes on resolving those far below rounding level.
    private Gramians Sharpened(Adi adi, SolveContext context)
    {
        double tolerance = adi.Tolerance / Math.Pow(Math.Min(Factors.Imbalance, 1 / Scalar.Epsilon), 2);
        var (factors, outcome) = SolveOnce(Factors.System, adi with { Tolerance = tolerance }, context);
        if (outcome.StopReason is (StopReason.Tolerance or StopReason.RoundingFloor))
            outcome = (outcome with { Failure = null, StopReason = StopReason.Tolerance }).Judged(adi.Tolerance);
        return new(factors, outcome with { History = Joined(Outcome, outcome) });
    }

    // The mirrored shifts are factorised already, but the factors interpolate there, so those points show only what
    // truncation loses. The static gain also shows what the Gramians missed.
    private Gramians Sampled(SolveContext context)
    {
        try
        {
            Complex[] points = [.. context.Factorizations.StableShifts().Select(shift => -shift), 0];
            return this with { Samples = [.. points.Select(s => (s, Factors.System.Transfer(s, context)))] };
        }
        catch (SingularMatrixException) when (!Outcome.Converged)
        {
            // A fixed number of steps was asked for, so nothing has ruled out a pole at zero.
            return this;
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            return this with { Outcome = Outcome.EndedBy(exception, Factors.System.Gramian(context, false)) };
        }
    }
}
