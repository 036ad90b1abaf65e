using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>Advances a closed loop interval by interval, and records the run.</summary>
internal sealed class Stepper(SimulationProblem problem, ThetaMethod method, StageSolver stages)
{
    // The square root of the rounding unit balances the bias of the first slope against its noise.
    private const double StartingStage = 1e-8;

    private readonly double interval = (problem.EndTime - problem.StartTime) / method.Steps;
    private readonly List<Point> points = [];
    private readonly List<double> stepTimes = [];
    private int rejected, forced;
    private bool isComplete;

    // Steps are multiples of the shortest one, so they land on the ends of intervals and their lengths recur.
    private int Divisions => method.Control?.MaxDivisions ?? 1;

    public void Run(CancellationToken token)
    {
        var now = Start();
        points.Add(now);
        double wanted = Divisions;
        for (int k = 1; k <= method.Steps; k++)
        {
            double end = k == method.Steps ? problem.EndTime : problem.StartTime + (k * interval);
            for (int left = Divisions; left > 0;)
            {
                token.ThrowIfCancellationRequested();
                int units = (int)Math.Min(wanted, left);
                double time = end - (interval * (left - units) / Divisions);
                var (next, indicator) = Attempt(now, time, interval * units / Divisions, mayFail: units > 1);
                bool met = !(indicator > method.Control?.Tolerance);
                double factor = method.Control?.Factor(indicator, method.Order) ?? 1;
                wanted = met ? Math.Max(wanted, Math.Ceiling(factor * units)) : Math.Max(factor * units, 1);
                if (!met && units > 1)
                {
                    rejected++;
                    continue;
                }

                (now, left, forced) = (next, left - units, forced + (met ? 0 : 1));
                stepTimes.Add(time);
            }

            points.Add(now);
            SolverCall.ReportStep(residual: 0);
        }

        points[^1] = now with { Cost = now.Cost + problem.Dynamics.TerminalCost(now.At) };
        isComplete = true;
    }

    public SimulationResult Result() => new()
    {
        Converged = isComplete,
        Times = [.. points.Select(point => point.At.Time)],
        States = [.. points.Select(point => point.At.X.ToVector())],
        Inputs = [.. points.Select(point => point.At.U.ToVector())],
        Cost = points is [.., var last] ? last.Cost : 0,
        StepTimes = stepTimes,
        RejectedSteps = rejected,
        ForcedSteps = forced,
        Factorizations = stages.Factorizations,
    };

    // Stages of almost no length make the state consistent, and find the slope without inverting E.
    private Point Start()
    {
        var (time, s) = (problem.StartTime, StartingStage * interval);
        var slope = new Block<double>(problem.InitialState.RowCount, 1);
        var at = stages.Solve(time, problem.InitialState, StartingStage * s, slope);
        for (int pass = 0; pass < 2; pass++)
            slope = stages.Solve(time, at.X - (s * slope), s, slope).Slope;
        return new(at with { Slope = slope }, problem.Dynamics.RunningCost(at), 0);
    }

    private (Point Next, double Indicator) Attempt(Point now, double time, double tau, bool mayFail)
    {
        try
        {
            var next = Step(now, time, tau);
            if (method.Control is not { Indicator: StepIndicator.Error, Entries: var entries })
            {
                double change = (next.At.Feedback - now.At.Feedback).Norm();
                return (next, method.Control?.Indicator == StepIndicator.InputRate ? change / tau : change);
            }

            var finer = now;
            for (int left = 2; left >= 0; left--)
                finer = Step(finer, time - (left * tau / 3), tau / 3);
            var error = finer.At.X - next.At.X;
            return (finer, entries?.Select(i => error[i, 0]).Aggregate(0.0, double.Hypot) ?? error.Norm());
        }
        catch (SolverException) when (mayFail)
        {
            return (now, double.PositiveInfinity);
        }
    }

    // The cost is integrated like one more state.
    private Point Step(Point now, double end, double tau)
    {
        for (int j = 1; j <= method.Substeps.Length; j++)
        {
            var (from, (share, w)) = (now.At, method.Substeps[j - 1]);
            double length = share * tau, time = j == method.Substeps.Length ? end : from.Time + length;
            var at = stages.Solve(time, from.X.Clone().Add((1 - w) * length, from.Slope), w * length, from.Slope);
            double rate = problem.Dynamics.RunningCost(at);
            now = new(at, rate, now.Cost + (length * ((w * rate) + ((1 - w) * now.CostRate))));
        }

        return now;
    }

    private sealed record Point(Moment At, double CostRate, double Cost);
}
