using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>
/// Kleinman's iteration. With the feedback K of the last iterate, and K0 that of the equation, a step solves
/// <code>F(K) X M' + M X F(K)' + W T W' + (K - K0) J (K - K0)' = 0.</code>
/// If ADI leaves the residual L there, that of the Riccati equation is L - dK J dK', with dK the change of the
/// feedback. It has low rank, so it is known even when X is not kept.
/// </summary>
internal sealed class NewtonIteration
{
    private readonly Block<double>? initialFeedback;
    private readonly ResidualProbe probe;
    private readonly List<double> history = [];
    private readonly List<NewtonStep> steps = [];
    private Equation equation;
    private Newton method;
    private Point current;

    public NewtonIteration(Equation equation, Newton method, Block<double>? initialFeedback)
    {
        (this.equation, this.method, this.initialFeedback) = (equation, method, initialFeedback);
        probe = new ResidualProbe(equation);
        current = At(NewIterate(), equation.Loop.K, equation.Constant);
        history.Add(current.Norm);
    }

    private bool TakesRisks => method.Inexact || method.Project || method.Adi.ProjectEvery > 0;

    public Outcome Solve()
    {
        try
        {
            var start = StartAt(initialFeedback is null
                ? StabilizingFeedback.For(equation)
                : StabilizingFeedback.Checked(equation, initialFeedback));
            try
            {
                var outcome = IterateFrom(start);
                if (probe.Equation.Scale > 0 || outcome.Failure?.Reason is not FailureReason.CheckFailed)
                    return outcome;

                // Without a constant term the start set the scale, which the solution has turned out to be far below.
                equation = probe.Equation;
                return IterateFrom(StartAt(current.Feedback));
            }
            catch (UnstableModeException) when (TakesRisks || initialFeedback is null)
            {
                // Only exact steps are certain to keep the loop stable, and only from a start that is safely stable
                // and, for indefinite weights, near the solution.
                if (initialFeedback is null && StabilizingFeedback.Rough(equation) is { Failure: null } rough)
                    start = StartAt(rough.Feedback);
                method = method with { Inexact = false, Project = false, Adi = method.Adi with { ProjectEvery = 0 } };
                return IterateFrom(start);
            }
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            return Finish(StopReason.Breakdown).EndedBy(exception, equation);
        }
    }

    // A start other than X = 0 is a feedback alone, with no X or residual that a line search could fall back on.
    private Point StartAt(ReadOnlyBlock<double> feedback)
    {
        double size = equation.Rows.Norm(feedback - equation.Loop.K);
        if (equation.Scale == 0)
            equation = equation with { Scale = size * size };
        return size == 0
            ? At(NewIterate(), feedback, equation.Constant)
            : new(NewIterate(), feedback, Residual: null, Norm: double.PositiveInfinity);
    }

    private Outcome IterateFrom(Point start)
    {
        StopReason? reason = start.Norm == 0 ? StopReason.Tolerance : null;
        for (var point = start; reason is null; reason = Criterion())
        {
            point = current = Step(point);
            history.Add(current.Norm);
        }

        if (method.Adi.Compress)
            current.X.Compress();
        var outcome = Finish(reason.Value).Judged(method.Tolerance);
        return outcome.Converged ? outcome with { Evidence = EstablishStability() } : outcome;
    }

    private Point Step(Point from)
    {
        var rows = equation.Rows;
        var lyapunov = equation with
        {
            Loop = equation.Loop with { K = from.Feedback },
            Constant = equation.Constant + (equation.Inputs with { Factor = from.Feedback - equation.Loop.K }),
            IsQuadratic = false,
        };
        var x = NewIterate();
        var adi = new AdiIteration(lyapunov, x, withSentinel: false);
        var projection = new InnerProjection(adi, method.Adi.ProjectEvery);
        using var run = new AdiRun(adi, method.Adi) { Shortcut = projection.Try };
        var step = new NewtonStep(run.History, run.Until(InnerTarget(from.Norm)));

        var next = projection.Solution is { } projected ? At(projected) : FullStep(from, x, adi);
        if (method.Project && Projected(next) is { } better)
            (next, step.Projected) = (better, true);
        else if (method.LineSearch && next.Norm > 0.5 * from.Norm)
            (next, step.StepLength) = Shortened(from, next, adi.Residual);

        double change = rows.Norm(next.Feedback - from.Feedback);
        step.GainChange = change == 0 ? 0 : change / rows.Norm(next.Feedback);
        steps.Add(step);
        return method.StopOnStagnation && x.KeepsFactor ? next with { Norm = equation.ResidualOf(next.X.Held) } : next;
    }

    // Relative to the Riccati equation's constant term. That of the Lyapunov equation can be far larger.
    private double InnerTarget(double residual)
    {
        double forcing = method.Inexact && !method.Project ? Math.Min(1e-2, 0.1 * residual * residual) : 0;
        return method.Adi.Tolerance == 0 ? 0 : Math.Max(forcing, 0.3 * Math.Max(method.Tolerance, Scalar.Epsilon));
    }

    private Point FullStep(Point from, Iterate x, AdiIteration adi)
    {
        var feedback = adi.Feedback + equation.Loop.K;
        return At(x, feedback, adi.Residual - (equation.Inputs with { Factor = feedback - from.Feedback }));
    }

    private Point? Projected(Point point) =>
        Galerkin.Project(equation, point.X.Held) is { } x && At(x) is var projected && projected.Norm < point.Norm
            ? projected
            : null;

    // A share t of the step has the residual (1 - t) R + t L - t^2 dK J dK'. Beyond t = 1, X could turn indefinite.
    private (Point, double) Shortened(Point from, Point full, LowRank inner)
    {
        if (from.Residual is not { } before || full.Residual is null)
            return (full, 1);

        var change = equation.Inputs with { Factor = full.Feedback - from.Feedback };
        var small = equation.Rows.TriangularFactor((before + inner + change).Factor);
        var r = (before with { Factor = small.Columns(..before.Rank) }).ToDense();
        var l = (inner with { Factor = small.Columns(before.Rank..^change.Rank) }).ToDense();
        var v = (change with { Factor = small.Columns(^change.Rank..) }).ToDense();
        double t = LineSearch.Minimize(r, l - r, -v, limit: 1);
        if (t == 1)
            return (full, 1);

        full.X.Blend(t, from.X);
        var residual = (((1 - t) * before) + (t * inner) - (t * t * change)).Compress(0, equation.Rows);
        return (At(full.X, from.Feedback + (t * change.Factor), residual), t);
    }

    private StopReason? Criterion()
    {
        int k = steps.Count;
        double change = steps[^1].GainChange;
        return history[k] <= 0.8 * method.Tolerance ? StopReason.Tolerance
            : !WasCutShort() && (change <= method.ChangeTolerance || GainStagnates()) ? StopReason.SmallGainChange
            : ResidualStagnates() || (!WasCutShort() && IsAtFloor()) ? StopReason.Stagnation
            : k >= method.MaxSteps ? StopReason.MaxSteps
            : null;

        // The gain may stand still, as for B = 0, while the residual is mostly what an inexact step left on purpose.
        bool WasCutShort() => steps[^1] is { InnerStopReason: StopReason.Tolerance, InnerHistory: [.., var left] }
            && left > InnerTarget(0) && left > 0.5 * history[k];

        // LYAPACK's rules: the last step gained less than a tenth of the average one.
        bool ResidualStagnates() => method.StopOnStagnation && k > 2 && history[k] < history[1]
            && Math.Log(history[k - 1] / history[k]) < 0.1 * Math.Log(history[1] / history[k]) / (k - 1);

        bool GainStagnates() => method.StopOnStagnation && k >= 2 && change < 1e-8
            && Math.Abs(Math.Log(change / steps[^2].GainChange)) < -0.1 * Math.Log(change) / k;

        // Convergence is quadratic, so after two such steps a third has nothing left to gain.
        bool IsAtFloor() => method.Tolerance > 0 && k >= 2 && Math.Max(change, steps[^2].GainChange) < 1e-10;
    }

    private StabilityEvidence EstablishStability()
    {
        var closed = equation.Loop with { K = current.Feedback };
        bool hasOpenModes = StabilityCheck.LeavesOpenModes(equation);
        return StabilityCheck.IsProven(equation)
            ? StabilityEvidence.Definiteness
            : StabilityCheck.Establish(
                closed, sentinel: null, mode => throw new UnstableModeException(mode), hasOpenModes);
    }

    private Outcome Finish(StopReason reason)
    {
        var check = current.Residual is null
            ? probe.Check(current.X.Held)
            : probe.Check(current.X, current.Feedback, current.Residual);
        var solution = current.X.KeepsFactor ? current.X.Held : null;
        return new(solution, current.Feedback, reason, [.. history], check) { NewtonSteps = [.. steps] };
    }

    private Iterate NewIterate() =>
        new(probe, keepsFactor: !method.FeedbackOnly, method.Adi.Compress ? method.Tolerance : 0);

    private Point At(Iterate x, ReadOnlyBlock<double> feedback, LowRank residual) =>
        new(x, feedback, residual, equation.Measure(residual, feedback));

    private Point At(LowRank solution)
    {
        var x = NewIterate();
        x.Add(solution);
        x.Loop = equation.Loop with { K = equation.FeedbackOf(solution) };
        return new(x, x.Loop.K, Residual: null, equation.ResidualOf(solution));
    }

    // An iterate with its feedback, its residual where that has low rank, and the relative norm of the residual.
    private sealed record Point(Iterate X, ReadOnlyBlock<double> Feedback, LowRank? Residual, double Norm);
}
