using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>
/// A state of the iterations that carry Y, an approximate inverse of M(X) (Huang and Ma, The inversion-free iterative
/// methods for solving the nonlinear matrix equation X + A^H X^-1 A + B^H X^-1 B = I, 2013).
/// </summary>
internal sealed record InversionFree(Block<double> X, Block<double> Y, double Change)
{
    /// <exception cref="InvalidInputException">The scheme does not apply to this equation.</exception>
    public static InversionFree Start(PowerEquation equation, NonlinearScheme scheme, NonlinearIterate first)
    {
        if (equation is not { R: 1, Sign: > 0 } || equation.Terms.Any(term => term.P >= 0))
            throw new InvalidInputException($"{scheme} needs the power 1, added terms and negative exponents.");
        if (scheme == NonlinearScheme.SymmetrizedProduct
            && (equation.Terms.Any(term => term.P != -1 || term.A.RowCount != equation.Order)
                || equation.C.Norm() + (equation.Q - Block<double>.Identity(equation.Order)).Norm() != 0))
        {
            throw new InvalidInputException($"{scheme} needs an equation of the form X + sum A' X^-1 A = I.");
        }

        return new(first.X, first.M.Power(-1), double.MaxValue);
    }

    /// <summary>The next state, or null if Y is not positive definite.</summary>
    public InversionFree? Step(PowerEquation equation, NonlinearScheme scheme)
    {
        var x = equation.Q.Clone();
        var powers = equation.Terms.All(term => term.P == -1) ? null : MatrixPowers.TryCreate(Y);
        foreach (var (a, p) in equation.Terms)
        {
            if ((p == -1 ? a.Transposed * Y * a : powers?.Congruence(a, -p).Value) is not { } term)
                return null;
            x.Add(-1, term);
        }

        x = x.SymmetricPart();
        var y = (scheme == NonlinearScheme.SymmetrizedProduct
            ? (equation.Q + Y).AddProduct(-1, Y, x)
            : (2 * Y).AddProduct(-1, Y * equation.M(scheme == NonlinearScheme.Schulz ? x : X), Y)).SymmetricPart();
        double change = Math.Max((x - X).Norm() / x.Norm(), (y - Y).Norm() / y.Norm());
        return new(x, y, DenseIteration.ChangeAboveRounding(change, Change, () => equation.Evaluate(x)?.Size));
    }
}
