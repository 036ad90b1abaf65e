using LowRankRiccati.Checks;
using LowRankRiccati.Discrete;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Doubling;

/// <summary>
/// Doubling for the symmetric equations. With X = Y Y', the dual solution G = Z Z' and N = Y' Z, a step is
/// <code>
/// X += (A Y) (I + N N')^-1 (A Y)',   G += (A' Z) (I + N' N)^-1 (A' Z)',   A = A^2 - (A Y) N (I + N' N)^-1 (A' Z)',
/// </code>
/// with signs in place of I for indefinite weights. The start has the same form, with other blocks for A Y and A' Z.
/// </summary>
internal static class SdaSolver
{
    public static Outcome Solve(Equation equation, Sda method)
    {
        equation.Loop.Pencil.RequireOneProcess();
        if (method.AffineStart)
            throw new InvalidInputException("The affine start is for the nonsymmetric equation only.");
        if (equation.IsDiscrete && method.CayleyParameter is not null)
            throw new InvalidInputException("Doubling takes no Cayley parameter in discrete time.");

        double budget =
            Truncation.Budget(method.Tolerance * equation.Scale, equation.Loop, equation.Loop, equation.IsDiscrete);
        var truncation = new Truncation(method.TruncationTolerance, method.MaxRank, budget);
        var run = new DoublingRun<LowRank>(method, truncation, Zero(equation), equation.ResidualOf);
        try
        {
            run.Run(Iterates(equation, method, truncation), equation.Context);
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            return Judged(run.Solution).EndedBy(exception, equation);
        }

        var outcome = Judged(run.Solution);
        return outcome is { Converged: false, Failure: null } ? outcome
            : equation.IsDiscrete ? CayleyTransform.Solve(equation, transform => Examined(transform.Equation))
            : Examined(equation);

        Outcome Judged(LowRank x) => run.Judged(x, equation.FeedbackOf(x), new ResidualProbe(equation).Check(x));

        // A success must be stable, and a failure may have a mode to blame.
        Outcome Examined(Equation continuous)
        {
            try
            {
                if (!outcome.Converged)
                {
                    StabilizingFeedback.For(continuous);
                    return outcome;
                }

                var (x, evidence) = Stabilized(continuous, run.Solution);
                return (x.Rank == run.Solution.Rank ? outcome : Judged(x)) with { Evidence = evidence };
            }
            catch (Exception exception) when (Outcome.Records(exception))
            {
                return outcome.EndedBy(exception, continuous);
            }
        }
    }

    // Ends when the run stops drawing, which spares the last step its products with Z.
    private static IEnumerable<(LowRank X, double Change)> Iterates(
        Equation equation, Sda method, Truncation truncation)
    {
        var rows = equation.Rows;
        var (a, ay, az, n) = equation.IsDiscrete ? DiscreteStart(equation) : CayleyStart(equation, method);
        var (x, g) = (Zero(equation), Zero(equation));
        var small = Minimization.Weighted(n, equation.Constant.Signs, equation.InputSigns);
        for (RecursiveOperator? previous = null; ; (previous, a) = (a, a.Squared()))
        {
            var update = small.RestOf(ay);
            x = truncation.Of(x + update, rows, isSolution: true);
            yield return (x, Math.Pow(rows.Norm(update.Factor) / rows.Norm(x.Factor), 2));

            az = previous?.Times(g.Factor, transposed: true) ?? az;
            g = truncation.Of(g + (az * small.InverseWeight), rows);
            a = a.Plus(-small.GainOf(ay), az);
            ay = a.Times(x.Factor);
            small = Minimization.Weighted(rows.Inner(x.Factor, g.Factor), x.Signs, g.Signs);
        }
    }

    private static Start DiscreteStart(Equation equation)
    {
        var (loop, w) = (equation.Loop, equation.Constant.Factor);
        var n = new Block<double>(w.ColumnCount, loop.B.ColumnCount);
        return new(RecursiveOperator.Affine(loop.Trimmed, 0, 1), loop.SolveM(w.Clone()), loop.B, n);
    }

    private static Start CayleyStart(Equation equation, Sda method)
    {
        double g = method.CayleyParameter ?? CayleyParameter.For(CayleyParameter.Spectrum(equation));
        var (loop, b, root) = (equation.Loop.Trimmed, equation.Loop.B, Math.Sqrt(2 * g));
        var v = loop.Solve(-g, equation.Constant.Factor);
        var u = loop.Adjoint.M(loop.Adjoint.Solve(-g, b));
        return new(RecursiveOperator.Cayley(loop, g), root * v, root * u, equation.Rows.Inner(v, b));
    }

    // Doubling leaves unseen modes where they are. Mirroring the unstable ones does not change the residual.
    private static (LowRank, StabilityEvidence) Stabilized(Equation equation, LowRank x)
    {
        if (StabilityCheck.IsProven(equation))
            return (x, StabilityEvidence.Definiteness);

        var loop = equation.Loop with { K = equation.FeedbackOf(x) };
        var rest = equation with { Loop = loop, Constant = Zero(equation) };
        var mirrors = new Iterate(new ResidualProbe(rest), keepsFactor: true, tolerance: 0);
        var evidence = StabilityCheck.Establish(new AdiIteration(rest, mirrors, withSentinel: false), equation);
        return (x + mirrors.Held, evidence);
    }

    private static LowRank Zero(Equation equation) => LowRank.Outer(new Block<double>(equation.Rows.Count, 0));

    private sealed record Start(RecursiveOperator A, Block<double> AY, ReadOnlyBlock<double> AZ, Block<double> N);
}
