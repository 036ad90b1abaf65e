using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonlinear;

/// <summary>What can be proved about a nonlinear equation without solving it.</summary>
internal static class Solvability
{
    /// <summary>Whether there is a positive definite solution, or null if the tests do not tell.</summary>
    public static bool? Test(PowerEquation equation) =>
        equation.IsDecreasing ? true
        : equation.IsIncreasing ? TestIncreasing(equation)
        : equation is { Sign: < 0 } && equation.C.Norm() == 0 && equation.Terms.All(term => term.P > 0)
            ? TestPositivePowers(equation)
            : null;

    /// <summary>
    /// The Lipschitz constant of a decreasing map above Q^(1/r), where its iterates and its solution lie. For Q = I it
    /// is sum |p_i| |A_i|^2 / r.
    /// </summary>
    public static double Contraction(PowerEquation equation)
    {
        double least = Math.Pow(new SymmetricEigen(equation.Q).Values[0], 1.0 / equation.R);
        return equation.Terms.Sum(term => -term.P * SquaredNorm(term.A) * Math.Pow(least, term.P - equation.R))
            / equation.R;
    }

    // The iterates stay above every solution, and above every X that the map raises.
    private static bool? TestIncreasing(PowerEquation equation)
    {
        var start = equation.Start;
        return equation.Evaluate(start) is not { } first || equation.Step(first) is null ? false
            : Enumerable.Range(1, 15).Any(k => IsRaised(k / 16.0 * start)) ? true
            : null;

        bool IsRaised(Block<double> x) =>
            equation.Evaluate(x) is { } iterate && MatrixPowers.TryCreate(-iterate.Residual) is not null;
    }

    private static bool? TestPositivePowers(PowerEquation equation)
    {
        // Brouwer's theorem applies if the map keeps X <= x I for some x.
        double[] q = new SymmetricEigen(equation.Q).Values, norms = [.. equation.Terms.Select(t => SquaredNorm(t.A))];
        var bounds = Enumerable.Range(0, 4096).Select(k => Math.Pow(q[^1] * Math.Pow(2, k / 64.0), 1.0 / equation.R));
        if (bounds.Any(x => q[^1] + equation.Terms.Select((term, i) => norms[i] * Math.Pow(x, term.P)).Sum()
            <= Math.Pow(x, equation.R)))
        {
            return true;
        }

        // On an eigenvector of A with eigenvalue a, Jensen's inequality gives x >= q + |a|^2 x^p for x = v'X v.
        bool applies = equation.R == 1 && equation.C.RowCount == equation.Order;
        return applies && equation.Terms.Any(IsTooLarge) ? false : null;

        bool IsTooLarge((Block<double> A, double P) term) => term.P >= 1
            && Math.Pow(RealSchur.EigenvaluesOf(term.A).Max(value => value.Magnitude), 2) * Math.Pow(q[0], term.P - 1)
                > (1 + 1e-12) * Math.Pow(1 - (1 / term.P), term.P - 1) / term.P;
    }

    private static double SquaredNorm(Block<double> a) => new SymmetricEigen(a.Gram()).Values[^1];
}
