using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonlinear;

/// <summary>Newton's method, with GMRES on the n^2 entries of the correction. The Jacobian is never formed.</summary>
internal static class NewtonKrylov
{
    private const int MaxHalvings = 30, MaxInnerIterations = 500;
    private const double InnerTolerance = 1e-10;

    /// <summary>The Newton step, halved until it stays in the domain and lowers the residual; or null.</summary>
    public static NonlinearIterate? Step(PowerEquation equation, NonlinearIterate iterate)
    {
        // What an unfinished GMRES has reached still points downhill, but is worth its cost only if it gains much.
        var (correction, converged) = Solve(equation, iterate, -iterate.Residual, InnerTolerance);
        double wanted = iterate.Size.Norm * (converged ? 1 : 0.5);
        return Enumerable.Range(0, MaxHalvings)
            .Select(k => equation.Evaluate(iterate.X.Clone().Add(Math.ScaleB(1, -k), correction)))
            .FirstOrDefault(next => next?.Size.Norm < wanted);
    }

    /// <summary>
    /// Whether a solution of an increasing equation is the maximal one. An E > 0 with F'(X) E > 0 shows that the map
    /// contracts at X, and a concave map does that at no other solution.
    /// </summary>
    public static bool IsMaximal(PowerEquation equation, NonlinearIterate iterate) =>
        Solve(equation, iterate, Block<double>.Identity(equation.Order), 0.1 / equation.Order) is (var e, true)
        && MatrixPowers.TryCreate(e) is not null;

    private static (Block<double> E, bool Converged) Solve(
        PowerEquation equation, NonlinearIterate iterate, Block<double> right, double tolerance)
    {
        var (derivative, n) = (equation.Derivative(iterate), equation.Order);
        var jacobian = new MatrixFreePencil(n * n, (x, y, _) => Stacked(derivative(Square(x))).CopyTo(y))
        {
            Krylov = new() { MaxIterations = MaxInnerIterations },
        };
        var solution = new Block<double>(n * n, 1);
        try
        {
            using var solver = jacobian.Factorize(1.0, 0.0);
            solver.Solve(Stacked(right), solution, transposed: false, tolerance);
            return (Square(solution).SymmetricPart(), true);
        }
        catch (InnerSolveException)
        {
            return (Square(solution).SymmetricPart(), false);
        }

        Block<double> Stacked(Block<double> e) => Block<double>.Generate(n * n, 1, (k, _) => e[k % n, k / n]);

        Block<double> Square(ReadOnlyBlock<double> x) => Block<double>.Generate(n, n, (i, j) => x[i + (n * j), 0]);
    }
}
