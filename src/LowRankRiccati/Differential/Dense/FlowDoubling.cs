using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Differential;

/// <summary>
/// The doubling of Guo and Yu for a constant A. It starts from the exact flow over a short time and doubles that time
/// up to a step. So there is no error of discretisation, and the work grows with the logarithm of the step's length.
/// It suits stiff equations and long horizons, where the solution has no poles.
/// </summary>
public sealed record FlowDoubling : DenseDifferentialMethod
{
    // Ten terms of tanh are exact to rounding for arguments up to 1/4.
    private static readonly TanhSeries Series = new(10);

    /// <summary>Takes the number of steps, which only says where X is wanted.</summary>
    /// <exception cref="InvalidInputException">It is not positive.</exception>
    public FlowDoubling(int steps = 1)
        : base(steps)
    {
    }

    // The flow over a step takes X to H + F X (I - G X)^-1 E.
    internal override IEnumerable<Block<double>> Integrate(DenseDifferentialProblem problem, double h)
    {
        var a = problem.Constant ?? throw new InvalidInputException("Doubling needs a constant A.");
        var (e, f, fromZero, g) = Flow(a, problem.Initial.ColumnCount, h);
        for (var x = problem.Initial.Clone(); ;)
        {
            x = fromZero + (Quotient(f * x, Block<double>.Identity(e.RowCount) - (g * x)) * e);
            yield return double.IsFinite(x.Norm()) ? x : throw Breakdown();
        }
    }

    private static DoublingForm<double> Flow(ReadOnlyBlock<double> a, int m, double h)
    {
        // Balanced, the norm does not depend on the units of X. Each needless doubling would double the rounding.
        var balanced = a.Clone();
        Balancing.Balance(balanced);
        double size = Math.Abs(h) * balanced.Norm();
        int doublings = double.IsFinite(size) ? Math.Max(0, Math.ILogB(Math.Max(size, 0.25)) + 2) : throw Breakdown();

        var identity = Block<double>.Identity(a.RowCount);
        var change = TanhSeries.ExponentialMinusOne(Series.Of(Math.ScaleB(h / 2, -doublings) * a));
        var form = DoublingForm<double>.Of(new(identity, identity + (change ?? throw Breakdown())), m);
        for (int k = 0; k < doublings; k++)
            form = form?.Step();
        return form ?? throw Breakdown();
    }

    private static SolverException Breakdown() => new(
        FailureReason.NoSolution, "Doubling overflows or meets a pole: take more steps, or an anadromic method.");
}
