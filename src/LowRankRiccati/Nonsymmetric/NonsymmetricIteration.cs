using LowRankRiccati.Dense;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>How the correction D of X is found from the residual F.</summary>
public enum NonsymmetricScheme
{
    /// <summary>(A22 - X A12) D - D (A11 + A12 X) = -F. Quadratic, for two Schur forms per step.</summary>
    Newton,

    /// <summary>Renews the two coefficients in turn. Of order 1.6, for one Schur form per step.</summary>
    Secant,

    /// <summary>Keeps the coefficients of the start. Linear, with no further Schur form.</summary>
    Stewart,

    /// <summary>Keeps only the faster of the two coefficients. Linear, and needs separated time scales.</summary>
    Kokotovic,

    /// <summary>Minimises |F| without factorisations. Slow, and may end at a minimum that is no solution.</summary>
    ConjugateGradients,

    /// <summary>Conjugate gradients that forget their previous direction. Slower still.</summary>
    SteepestDescent,
}

/// <summary>
/// Corrects X step by step, towards a solution near the start. By default the tolerance is 1e-14, and the most steps
/// are 100 for Newton's and the secant method and 10,000 for the others.
/// </summary>
/// <param name="Scheme">The correction.</param>
public sealed record NonsymmetricIteration(NonsymmetricScheme Scheme = NonsymmetricScheme.Newton)
    : NonsymmetricMethod(1e-14, Scheme is NonsymmetricScheme.Newton or NonsymmetricScheme.Secant ? 100 : 10_000)
{
    // In units of the step that would be best if the equation were linear.
    private const double LongestStep = 1e3;

    private delegate Block<double>? Correction(Block<double> x, Block<double> residual);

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
            NonsymmetricScheme.ConjugateGradients or NonsymmetricScheme.SteepestDescent => Descent(equation),
            _ => throw new InvalidInputException($"{Scheme} is not a scheme for the nonsymmetric equation."),
        };
        var limit = Run(
            start, x => correct(x, equation.Residual(x))?.Add(1, x), x => equation.Measure(x).AboveRounding);
        var result = new DenseNonsymmetricResult(equation, limit.State, limit.Steps);
        return limit.Reason == StopReason.Tolerance
            ? result
            : throw DenseIterationResult.NotConverged(result, limit.Reason);
    }

    private static Correction Kokotovic(Block<double> left, Block<double> right)
    {
        bool isLeftFaster = Radius(left) >= Radius(right);
        var lu = Lu<double>.TryCreate(isLeftFaster ? left : right);
        return (_, f) => isLeftFaster
            ? lu?.Solve(-f)
            : lu?.Solve(f.Transposed.ToBlock(), transposed: true).Transposed.ToBlock();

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
