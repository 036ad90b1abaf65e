using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>What is kept of the states as they arrive, from the end of the horizon backwards.</summary>
internal sealed class Trajectory
{
    private readonly DifferentialMethod method;
    private readonly Stack<double> times = [];
    private readonly Stack<Matrix<double>> gains = [];
    private readonly Stack<LowRankSolution> solutions = [];
    private readonly List<ResidualCheck> checks = [];
    private State last;

    public Trajectory(State terminal, DifferentialMethod method)
    {
        (this.method, last) = (method, terminal);
        Add(terminal);
    }

    public int Steps => checks.Count - 1;

    public void Add(State state)
    {
        last = state;
        times.Push(state.At.Time);
        gains.Push(state.At.Form.GainOf(state.At.Equation.FeedbackOf(state.X)));
        checks.Add(state.Check);
        if (method.KeepSolutions)
            solutions.Push(Export());
        method.OnSolution?.Invoke(state.At.Time, Export());
    }

    /// <summary>The outcome if nothing has gone wrong, with the worst residual of any step.</summary>
    public Outcome Outcome()
    {
        var worst = checks.MaxBy(check => check.Residual)!;
        var reason = worst.Residual > method.Tolerance ? StopReason.RoundingFloor : StopReason.Tolerance;
        double[] history = [.. checks.Select(check => check.Residual)];
        return new(last.X, last.At.Equation.FeedbackOf(last.X), reason, history, worst) { Converged = true };
    }

    public DifferentialRiccatiResult Result(Outcome outcome, WorkReport work) =>
        new(outcome, work, new GainSchedule(times, gains), Export(), [.. solutions]);

    // A copy, since later steps still need the factor.
    private LowRankSolution Export() => new(last.At.Equation, last.X with { Factor = last.X.Factor.Clone() });
}
