using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>
/// The flow of M X' M' = F X M' + M X F' + W T W' over one step: X becomes U(tau) X U(tau)' plus the integral of
/// U(s) M^-1 W T W' M^-T U(s)', where U(s) = exp(s M^-1 F). Both parts have order 4.
/// </summary>
internal sealed class AffineFlow
{
    private const int Substeps = 4;
    private const int MaxHalvings = 40;

    // With w = 1 / (1 - z / 4), exp(z) = w * sum L_k(4) (1 - w)^k for the Laguerre polynomials. These five terms are
    // L-stable, and all their solves share one real factorisation.
    private static readonly double[] Laguerre = [1, -3, 1, 7.0 / 3, 1];

    private static readonly double[] Boole = [7.0 / 90, 32.0 / 90, 12.0 / 90, 32.0 / 90, 7.0 / 90];

    private readonly double tau;
    private readonly LowRank integral;

    public AffineFlow(Equation equation, double tau)
    {
        (Equation, this.tau) = (equation, tau);
        integral = equation.Scale == 0 ? equation.Constant : Integral();
    }

    public Equation Equation { get; }

    public LowRank Apply(LowRank x)
    {
        for (int i = 0; i < Substeps && x.Rank > 0; i++)
            x = Propagate(x, tau / Substeps);
        return x + integral;
    }

    // Stiff modes make a layer at s = 0, so the panels of the quadrature start as short as that and double.
    private LowRank Integral()
    {
        var loop = Equation.Loop;
        var x = Equation.Constant with { Factor = loop.SolveM(Equation.Constant.Factor.Clone()) };
        int halvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(tau * loop.Magnitude(x.Factor))), 0, MaxHalvings);
        var sum = LowRank.Outer(x.Factor.Columns(..0));
        for (int panel = 0; panel <= halvings; panel++)
        {
            double length = Math.ScaleB(tau, Math.Max(panel - 1, 0) - halvings);
            for (int node = 0; node < Boole.Length; node++)
            {
                x = node == 0 ? x : Propagate(x, length / (Boole.Length - 1));
                sum += length * Boole[node] * x;
            }
        }

        return sum.Compress(0, loop.Rows);
    }

    private LowRank Propagate(LowRank x, double time)
    {
        var (loop, shift) = (Equation.Loop, -4 / time);
        var sum = Laguerre[^1] * x.Factor;
        for (int k = Laguerre.Length - 2; k >= 0; k--)
            sum.Add(-1, W(sum)).Add(Laguerre[k], x.Factor);
        return x with { Factor = W(sum) };

        Block<double> W(Block<double> y)
        {
            try
            {
                return loop.Solve(shift, loop.M(y)).Scale(shift);
            }
            catch (SingularMatrixException)
            {
                throw new SolverException(FailureReason.Unstable, Horizon.StepTooLong);
            }
        }
    }
}
