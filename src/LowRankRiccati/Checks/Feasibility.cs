using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Checks;

/// <summary>
/// Explains a failure with indefinite weights. A stabilising solution factorises the Popov function J + G T G^H, with
/// G = B' (F - s M)^-1 W, which then has one inertia all along the boundary. Two that differ prove that there is none.
/// </summary>
internal static class Feasibility
{
    private const int Decades = 9, PerDecade = 4;

    private const string Advice = "An H-infinity problem then needs a larger gamma.";

    public static Outcome Explained(Outcome outcome, Equation equation)
    {
        if (equation.IsSemidefinite
            || outcome.Failure is not { Reason: FailureReason.NotConverged or FailureReason.Unstable } failure)
        {
            return outcome;
        }

        return outcome with
        {
            Failure = Violation(equation) is { } frequency
                ? new(
                    FailureReason.NoSolution,
                    "There is no stabilising solution: the indefinite weights change the signs of the cost near the "
                    + $"frequency {Text.Of(frequency)}. {Advice}")
                : new(failure.Reason, $"{failure.Message} With indefinite weights there may be no solution. {Advice}"),
        };
    }

    // From the top of the spectrum downwards. In continuous time the function is J at infinity.
    private static double? Violation(Equation equation)
    {
        double top = equation.IsDiscrete ? Math.PI : 10 * equation.Loop.Magnitude(equation.Rows.Random(1, seed: 1));
        int? expected = equation.IsDiscrete ? null : equation.InputSigns.Count(sign => sign < 0);
        for (int k = 0; k <= Decades * PerDecade; k++)
        {
            double frequency = top * Math.Pow(10, -(double)k / PerDecade);
            var s = new Complex(0, frequency);
            if (Negatives(equation, equation.IsDiscrete ? Complex.Exp(s) : s) is not { } count)
                continue;
            if (count != (expected ??= count))
                return frequency;
        }

        return null;
    }

    // The number of negative eigenvalues, or null if it is in doubt.
    private static int? Negatives(Equation equation, Complex s)
    {
        var (loop, w) = (equation.Loop, equation.Constant);
        Block<Complex> g;
        try
        {
            g = loop.Rows.Inner(loop.B.As<Complex>(), loop.Solve(-s, w.Factor.As<Complex>()));
        }
        catch (Exception exception) when (exception is SingularMatrixException || Outcome.Records(exception))
        {
            return null;
        }
        finally
        {
            loop.Context.Factorizations.Release(-s);
        }

        // In real form, [Re -Im; Im Re], each eigenvalue comes twice.
        var (m, q) = (g.RowCount, g.ColumnCount);
        var real = Block<double>.Generate(2 * m, 2 * q, (i, j) =>
            (i < m) == (j < q) ? g[i % m, j % q].Real : (i < m ? -1 : 1) * g[i % m, j % q].Imaginary);
        var popov = new LowRank(real, [.. w.Signs, .. w.Signs]).ToDense()
            .Add(1, Block<double>.Diagonal([.. equation.InputSigns, .. equation.InputSigns]));
        double doubt = 1e-8 * (1 + (g.Norm() * g.Norm()));
        double[] values = double.IsFinite(doubt) ? new SymmetricEigen(popov).Values : [0];
        return values.All(value => Math.Abs(value) > doubt) ? values.Count(value => value < 0) / 2 : null;
    }
}
