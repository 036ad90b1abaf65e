using LowRankRiccati.Dense;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// Corrects X step by step, towards a solution near the start. By default the tolerance is 1e-14, and the most steps
/// are 100 for Newton's and the secant method and 10,000 for the others.
/// </summary>
public sealed record DenseNonsymmetricIteration : DenseNonsymmetricMethod
{
    // In units of the step that would be best if the equation were linear.
    private const double LongestStep = 1e3;

    private delegate Block<double>? Correction(Block<double> x, Block<double> residual);

    /// <summary>Takes <see cref="Scheme"/>.</summary>
    public DenseNonsymmetricIteration(NonsymmetricScheme scheme = NonsymmetricScheme.Newton)
        : base(1e-14, scheme is NonsymmetricScheme.Newton or NonsymmetricScheme.Secant ? 100 : 10_000) =>
        Scheme = Require.Defined(scheme);

    /// <summary>The correction.</summary>
    public NonsymmetricScheme Scheme { get; }

    /// <summary>The X to start from; zero by default.</summary>
    public MatrixArgument? InitialSolution { get; init; }

    internal override DenseNonsymmetricResult Solve(GraphEquation equation) => Solve(
        equation,
        InitialSolution?.RequireShape("The initial X", equation.A21.RowCount, equation.N, "A21 is")
            .ToBlock("The initial X") ?? equation.Zero);

    internal DenseNonsymmetricResult Solve(GraphEquation equation, Block<double> start)
    {
        var correct = Scheme switch
        {
            NonsymmetricScheme.Newton or NonsymmetricScheme.Secant or NonsymmetricScheme.Stewart => Sylvester(equation),
            NonsymmetricScheme.Kokotovic => Kokotovic(equation.Quotient(start), equation.Restriction(start)),
            _ => Descent(equation),
        };
        var limit = Run(
            start, x => correct(x, equation.Residual(x))?.Add(1, x), x => equation.Measure(x).AboveRounding);
        var result = new DenseNonsymmetricResult(equation, limit);
        return limit.Reason == StopReason.Tolerance
            ? result
            : throw DenseResult.NotConverged(result);
    }

    private static Correction Kokotovic(Block<double> left, Block<double> right)
    {
        bool isLeftFaster = Radius(left) >= Radius(right);
        var lu = Lu<double>.TryCreate(isLeftFaster ? left : right);
        return (_, f) => isLeftFaster ? lu?.Solve(-f) : lu?.SolveRight(f);

        static double Radius(Block<double> a) => RealSchur.EigenvaluesOf(a).Max(value => value.Magnitude);
    }

    private Correction Sylvester(GraphEquation equation)
    {
        SylvesterOperator? linear = null;
        int step = 0;
        return (x, f) =>
        {
            linear = linear is null || Scheme == NonsymmetricScheme.Newton ? equation.Derivative(x)
                : Scheme == NonsymmetricScheme.Stewart ? linear
                : step++ % 2 == 0 ? linear.WithRight(equation.Restriction(x))
                : linear.WithLeft(equation.Quotient(x));
            return linear.Cancel(f);
        };
    }

    // Polak and Ribiere's directions, with an exact line search.
    private Correction Descent(GraphEquation equation)
    {
        (Block<double> Gradient, Block<double> Direction)? previous = null;
        return (x, f) =>
        {
            var linear = equation.Derivative(x);
            var gradient = linear.Adjoint.Apply(f);
            var direction = -gradient;
            if (Scheme == NonsymmetricScheme.ConjugateGradients && previous is var (z, d))
                direction.Add(Math.Max(0, gradient.Inner(gradient - z) / z.Inner(z)), d);
            if (gradient.Inner(direction) >= 0)
                direction = -gradient;
            previous = (gradient, direction);

            var slope = linear.Apply(direction);
            double unit = -f.Inner(slope) / slope.Inner(slope);
            if (!(unit > 0 && double.IsFinite(unit)))
                return null;
            var step = unit * direction;
            return step.Scale(LineSearch.Minimize(f, unit * slope, -(step * equation.A12 * step), LongestStep));
        };
    }
}
