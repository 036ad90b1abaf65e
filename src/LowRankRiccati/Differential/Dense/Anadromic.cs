using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using static System.FormattableString;

namespace LowRankRiccati.Differential;

/// <summary>
/// The methods of Li and Kahan, "A family of anadromic numerical methods for matrix Riccati differential equations".
/// They step across poles, and a run backwards retraces a run forwards. They do not damp stiff components.
/// </summary>
public sealed record Anadromic : DenseDifferentialMethod
{
    private const int MaxOrder = 100;

    /// <summary>Takes the order and the number of steps. The order is 2, 4 or 6, or higher if A is constant.</summary>
    /// <exception cref="InvalidInputException">One of them is out of range.</exception>
    public Anadromic(int order, int steps)
        : base(steps) =>
        Order = order is >= 2 and <= MaxOrder && order % 2 == 0
            ? order
            : throw new InvalidInputException($"The order must be even and from 2 to {MaxOrder}, but is {order}.");

    /// <summary>The order. Multiples of 4 need steps that resolve the fastest mode.</summary>
    public int Order { get; }

    /// <summary>Where the derivatives of A come from; by default from differences.</summary>
    public AnadromicVariant Variant
    {
        get;
        init => field = Require.Defined(value);
    }

    // The paper's two Sylvester equations for X amount to one Cayley transform of the subspace that [I; X] spans. A
    // nearly orthonormal basis of it gives the same iterates, and loses nothing when a step ends on a pole.
    internal override IEnumerable<Block<double>> Integrate(DenseDifferentialProblem problem, double h)
    {
        if (Order > 6 && problem.Constant is null)
            throw new InvalidInputException($"Order {Order} needs a constant A; otherwise the order is 2, 4 or 6.");

        var (series, m) = (new TanhSeries(Order / 2), problem.Initial.ColumnCount);
        var identity = Block<double>.Identity(m);
        var basis = Graph.BasisOf(problem.Initial);
        Block<double>? change = null;
        for (double k = 0.5; ; k++)
        {
            if (change is null || problem.Constant is null)
                change = Change(problem, series, problem.StartTime + (k * h), h);

            // Dividing by R, unlike forming Q, keeps the small rows accurate where X is far from size 1.
            if (!((basis.Gram() - identity).Norm() <= 0.9))
                Triangular.SolveRight<double>(Qr.TriangularFactor(basis), Triangle.Upper, basis);
            basis.Add(1, change * basis);
            yield return Quotient(basis[m.., ..], basis[..m, ..]);
        }
    }

    private Block<double> Change(DenseDifferentialProblem problem, TanhSeries series, double midpoint, double h)
    {
        var expansion = new MidpointExpansion(problem, Variant, midpoint, h);
        var z = h / 2 * expansion.A;
        if (Order > 2 && TurnsDecayIntoGrowth(series, z))
            throw TooLong($"order {Order} would turn a fast decay into growth: take more steps, or order 2");

        var tanh = series.Of(z);
        if (Order > 2 && problem.Constant is null)
            tanh.Add(1, expansion.Correction(Order));
        return TanhSeries.ExponentialMinusOne(tanh)
            ?? throw TooLong("the step's matrix is singular: take more steps");

        SolverException TooLong(string cause) =>
            new(FailureReason.Unstable, Invariant($"At t = {midpoint - (h / 2):g6}, {cause}."));
    }

    // Such a run settles on a wrong solution, and a finer one may settle on the same, so the check could not tell.
    private static bool TurnsDecayIntoGrowth(TanhSeries series, Block<double> z) =>
        z.Norm() > 1 && RealSchur.EigenvaluesOf(z).Any(value =>
            value.Magnitude > 1 && Math.Abs(value.Real) > 1e-8 * value.Magnitude
            && value.Real * series.Of(value).Real < 0);
}
