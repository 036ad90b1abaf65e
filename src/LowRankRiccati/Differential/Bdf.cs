using LowRankRiccati.Shifts;

namespace LowRankRiccati.Differential;

/// <summary>
/// The backward differentiation formula of order 1 to 4 in low-rank form, with the start-up of Baran, "Riccati
/// feedback stabilization of the Stefan problem" (2023). Each step is an algebraic Riccati equation, which is solved
/// on a space that the steps share, and that RADI enlarges when the residual calls for it.
/// </summary>
public sealed record Bdf : DifferentialMethod
{
    // Row q - 1 has the weights of the q past values in: y - sum(weight * past) = beta * tau * y'.
    private static readonly (double Beta, double[] Weights)[] Formulas =
    [
        (1, [1]),
        (2.0 / 3, [4.0 / 3, -1.0 / 3]),
        (6.0 / 11, [18.0 / 11, -9.0 / 11, 2.0 / 11]),
        (12.0 / 25, [48.0 / 25, -36.0 / 25, 16.0 / 25, -3.0 / 25]),
    ];

    /// <summary>Takes the order, from 1 to 4, and the number of steps.</summary>
    /// <exception cref="InvalidInputException">One of them is out of range.</exception>
    public Bdf(int order, int steps)
        : base(steps) =>
        Order = order is >= 1 and <= 4
            ? order
            : throw new InvalidInputException($"The order of BDF must be from 1 to 4, but is {order}.");

    /// <summary>
    /// The order. Orders 3 and 4 can be unstable for weakly damped oscillations that a step does not resolve.
    /// </summary>
    public int Order { get; }

    /// <summary>
    /// Orders 3 and 4 start with a step that is halved this often, and double it back. That first step leaves an error
    /// of the order of its square.
    /// </summary>
    public int StartupHalvings
    {
        get;
        init => field = value is >= 0 and <= 30
            ? value
            : throw new InvalidInputException($"The start-up takes 0 to 30 halvings, not {value}.");
    } = 10;

    /// <summary>Where RADI's shifts come from. They refer to the pencil (A - E / (2 beta tau), E) of a step.</summary>
    public ShiftStrategy Shifts { get; init; } = new AutoShifts();

    private protected override double DefaultTolerance => Math.Clamp(1e-3 / Math.Pow(Steps, Order), 1e-12, 1e-7);

    internal override IEnumerable<State> Integrate(Horizon horizon, State terminal)
    {
        var solver = new StepSolver(new() { Shifts = Shifts, Tolerance = Tolerance }, terminal.At.Equation.Rows);
        if (terminal.At.Equation.Scale > 0)
            solver.Anticipate(horizon.At(0, shift: -1 / (2 * Steps * horizon.StepSize)).Equation);
        var past = StartUp(horizon, solver, terminal);
        foreach (var state in past.Skip(1))
            yield return state;

        for (int k = past.Count; k <= Steps; k++)
        {
            past = [.. past.TakeLast(Order - 1), Step(horizon, solver, past, Order, k, spacing: 1)];
            yield return past[^1];
        }
    }

    // The states 0 to q - 1 for order q, by formulas of lower order on a grid whose spacing doubles until it is 1.
    private List<State> StartUp(Horizon horizon, StepSolver solver, State terminal)
    {
        int last = Math.Min(Order - 1, Steps);
        double spacing = last < 2 ? 1 : Math.ScaleB(1, -StartupHalvings);
        List<State> states = [terminal];
        ExtendTo(last);
        while (spacing < 1)
        {
            ExtendTo(2 * (last - 1));
            (states, spacing) = ([.. states.Where((_, k) => k % 2 == 0)], 2 * spacing);
            ExtendTo(last);
        }

        return states;

        void ExtendTo(int index)
        {
            for (int k = states.Count; k <= index; k++)
                states.Add(Step(horizon, solver, states, Math.Min(k, last), k * spacing, spacing));
        }
    }

    // Divided by beta tau, the formula is the algebraic equation with A shifted and the past in the constant term.
    private static State Step(
        Horizon horizon, StepSolver solver, List<State> past, int order, double position, double spacing)
    {
        var (beta, weights) = Formulas[order - 1];
        double rate = 1 / (beta * spacing * horizon.StepSize);
        var now = horizon.At(position, shift: -rate / 2);
        var constant = now.Equation.Constant;
        for (int j = 1; j <= order; j++)
            constant += rate * weights[j - 1] * now.CostOf(past[^j]);

        var equation = now.Equation with { Constant = constant, Scale = Sketching.Norm(constant, now.Equation.Rows) };
        var (x, check) = solver.Solve(equation, now.GuessFrom(past[^1]));
        return new(now, x, check);
    }
}
