using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Checks;

/// <summary>
/// Finds out whether a loop is stable. A small residual does not say so: modes that the constant term does not excite
/// never show in it. A random vector has a component of about 1 along every mode, and an ADI step never shrinks that of
/// an unstable one. So if ADI drives the vector to nothing there is none, and otherwise what is left points to it.
/// </summary>
internal static class StabilityCheck
{
    private const double Vanished = 1e-3;
    private const int MaxRounds = 64;
    private const int SieveSolves = 2000;

    private static readonly Adi Damping = new() { MaxSteps = 80 };

    /// <summary>
    /// Whether the check can start from a sentinel carried through the iteration. A semidefinite solution leaves only
    /// modes unstable that neither W nor K touches, and all the loops on the way had those too.
    /// </summary>
    public static bool NeedsSentinel(Equation equation) =>
        !IsProven(equation) && (equation.IsSemidefinite || !equation.IsQuadratic);

    public static bool IsProven(Equation equation) =>
        equation.Loop.Pencil.IsProvenStable && equation.Loop.IsOpen
            && (equation.IsSemidefinite || !equation.IsQuadratic);

    /// <summary>Whether a solution can leave no eigenvalues unstable but those of the pencil itself.</summary>
    public static bool LeavesOpenModes(Equation equation) =>
        equation.Checked is var given && given.Loop.IsOpen && (given.IsSemidefinite || !given.IsQuadratic);

    /// <summary>
    /// Shows that the iteration's loop is stable, after mirroring its unstable modes if the equation can.
    /// </summary>
    /// <param name="iteration">The loop and the means to change it.</param>
    /// <param name="solved">The equation whose solution closed the loop, if it is not the iteration's.</param>
    /// <exception cref="UnstableModeException">A mode remains.</exception>
    public static StabilityEvidence Establish(AdiIteration iteration, Equation? solved = null)
    {
        return IsProven(iteration.Equation)
            ? StabilityEvidence.Definiteness
            : Establish(iteration.Loop, iteration.Sentinel, Mirror, LeavesOpenModes(solved ?? iteration.Equation));

        void Mirror(Mode mode)
        {
            if (!iteration.Equation.IsQuadratic || !mode.IsControllable || mode.IsOnAxis)
                throw new UnstableModeException(mode);
            iteration.Mirror(mode);
        }
    }

    /// <summary>
    /// Hands each unstable mode to <paramref name="remove"/>, which changes the loop's feedback or throws. With
    /// <paramref name="hasOpenModes"/>, the caller knows that they are all eigenvalues of the pencil itself.
    /// </summary>
    public static StabilityEvidence Establish(
        ClosedLoop loop, ReadOnlyBlock<double>? sentinel, Action<Mode> remove, bool hasOpenModes = false)
    {
        using var timing = loop.Context.Meter.Time(Phase.Checks);
        for (int round = 0; round < MaxRounds; round++)
        {
            bool isDamped = round == 0 && sentinel is { ColumnCount: 1 } && loop.Rows.Norm(sentinel) < loop.Rows.Total;
            if (Damp(loop, isDamped ? sentinel! : loop.Rows.Random(1, seed: 4 + round)) is not { } remainder)
                return StabilityEvidence.Decay;

            if (RemovesAny(UnstableModes.Find(loop, remainder)))
                continue;

            // Among many lightly damped modes, what is left does not single out an unstable one.
            if (SearchFurther(remainder) is { } evidence)
                return evidence;
        }

        throw new SolverException(
            FailureReason.Unstable, $"The loop is still unstable after {MaxRounds} rounds of feedback.");

        // Null if a mode was removed.
        StabilityEvidence? SearchFurther(ReadOnlyBlock<double> remainder)
        {
            if (loop.Rows.Total <= UnstableModes.SmallOrder)
                return StabilityEvidence.Arnoldi;
            var (modes, areAll) = UnstableModes.OfSmallBlocks(loop);
            if (RemovesAny(modes))
                return null;
            if (areAll && hasOpenModes)
                return StabilityEvidence.Arnoldi;
            if (loop.Rows.Total <= UnstableModes.LargestExhaustiveOrder)
            {
                var all = UnstableModes.Find(loop, remainder, exhaustive: true);
                return RemovesAny(all) ? null : StabilityEvidence.Arnoldi;
            }

            return Sieve(loop, remainder) is not { } left ? StabilityEvidence.Decay
                : RemovesAny(UnstableModes.Find(loop, left)) ? null
                : StabilityEvidence.PartialSearch;
        }

        bool RemovesAny(IEnumerable<Mode> modes)
        {
            bool found = false;
            foreach (var mode in modes)
            {
                remove(mode);
                found = true;
            }

            return found;
        }
    }

    // What is left of the vector after a bounded run of ADI, or null if it has vanished.
    private static ReadOnlyBlock<double>? Damp(ClosedLoop loop, ReadOnlyBlock<double> vector)
    {
        if (loop.Rows.Norm(vector) <= Vanished)
            return null;

        var equation = Equation.Lyapunov(loop, LowRank.Outer(vector));
        var iteration = new AdiIteration(equation, solution: null, withSentinel: false);
        using var run = new AdiRun(iteration, Damping) { ReportsProgress = false };
        try
        {
            return run.Until(Vanished * Vanished / equation.Scale) == StopReason.Tolerance
                ? null
                : iteration.Residual.Factor;
        }
        catch (Exception exception) when (exception is UnstableModeException or SolverException)
        {
            return loop.Rows.Norm(iteration.Residual.Factor) < 1e100 ? iteration.Residual.Factor : vector;
        }
    }

    // The same after many Cayley transforms, with one real shift for each decade that ADI found in the spectrum. Each
    // cycle changes a mode by about its damping ratio, whatever its frequency, and needs no new factorisation.
    private static ReadOnlyBlock<double>? Sieve(ClosedLoop loop, ReadOnlyBlock<double> vector)
    {
        const double StandsOut = 1e6;
        double[] shifts =
        [
            .. loop.Context.Factorizations.StableShifts().Select(shift => Math.Round(Math.Log10(shift.Magnitude)))
                .Distinct().Select(decade => -Math.Pow(10, decade + 0.01)),
        ];
        var x = vector.Clone();
        double norm = loop.Rows.Norm(x), limit = StandsOut * norm;
        try
        {
            for (int k = 0; k < SieveSolves && shifts is not [] && norm > Vanished && norm < limit; k++)
            {
                double shift = shifts[k % shifts.Length];
                norm = loop.Rows.Norm(x.Add(-2 * shift, loop.M(loop.Solve(shift, x))));
            }
        }
        catch (Exception exception) when (exception is SingularMatrixException or InnerSolveException)
        {
            // What is left so far is searched.
        }

        return norm <= Vanished ? null : x;
    }
}
