using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Checks;

/// <summary>
/// Searches a loop for eigenvalues outside the open left half plane. Arnoldi's method proposes them, and only those
/// count that inverse iteration confirms, because a nonnormal stable matrix has unstable Ritz values too.
/// </summary>
internal static class UnstableModes
{
    /// <summary>The largest order at which a search of the whole spectrum is affordable as a last resort.</summary>
    public const int LargestExhaustiveOrder = 1000;

    /// <summary>Up to this order every search covers the whole spectrum.</summary>
    public const int SmallOrder = 300;

    private const int ArnoldiSteps = 50;
    private const int MaxRejections = 3;
    private const int MaxSuspects = 64;

    /// <summary>
    /// The modes that the loop has kept of those in the pencil's small uncoupled blocks, computed on demand, and
    /// whether that covers all unstable eigenvalues of the pencil.
    /// </summary>
    public static (IEnumerable<Mode> Modes, bool AreAll) OfSmallBlocks(ClosedLoop loop)
    {
        var eigenvalues = loop.Pencil.SeparateEigenvalues().FindAll(Complex.IsFinite);
        double small = 1e-7 * eigenvalues.Select(value => value.Magnitude).DefaultIfEmpty().Max();
        Complex[] suspects =
        [
            .. eigenvalues.Where(value => value.Imaginary <= 0 && value.Real >= -1e-7 * (value.Magnitude + small))
                .OrderByDescending(value => value.Real),
        ];
        var modes = suspects.Take(MaxSuspects).Select((value, k) =>
            Confirm(loop, value, loop.Rows.Random(1, seed: 7 + k).As<Complex>(), value.Magnitude + small));
        return (modes.OfType<Mode>(), eigenvalues.Count == loop.Rows.Total && suspects.Length <= MaxSuspects);
    }

    /// <summary>
    /// The modes that can be found from what an iteration failed to damp. Each is computed on demand for the loop as
    /// it then is, so the caller may change the feedback in between.
    /// </summary>
    public static IEnumerable<Mode> Find(ClosedLoop loop, ReadOnlyBlock<double> undamped, bool exhaustive = false)
    {
        using var timing = loop.Context.Meter.Time(Phase.Checks);
        var start = undamped * Block<double>.Generate(undamped.ColumnCount, 1, (i, _) => Math.Sqrt(i + 1));
        double spectrum = loop.Magnitude(loop.Rows.Random(1, seed: 1)) is > 0 and var size ? size : 1;

        // The search is sharpest near the pole, so that goes where the undamped part lies, but not onto an eigenvalue.
        double pole = -1.3 * Math.Max(1e-7 * spectrum, loop.Magnitude(loop.Solve(-1e-3 * Math.PI * spectrum, start)));
        int steps = exhaustive || loop.Rows.Total <= SmallOrder ? (int)loop.Rows.Total : ArnoldiSteps;
        var arnoldi = new Arnoldi(x => loop.Solve(pole, loop.M(x)), loop.Solve(pole, start), steps, loop.Rows);
        var candidates = arnoldi.RitzPairs()
            .Where(pair => pair.Value != 0 && pair.Value.Imaginary <= 0)
            .Select(pair => (Eigenvalue: (1 / pair.Value) - pole, pair.Vector, Doubt: pair.Residual / pair.Value))
            .Where(pair => pair.Eigenvalue.Real >= (-1e-5 * pair.Eigenvalue.Magnitude) + (1e-6 * pole))
            .OrderBy(pair => pair.Doubt.Magnitude > 1e-4)
            .ThenByDescending(pair => pair.Eigenvalue.Real);

        int rejections = 0;
        foreach (var (eigenvalue, vector, _) in candidates)
        {
            if (Confirm(loop, eigenvalue, vector(), -pole) is { } mode)
                yield return mode;
            else if (++rejections == MaxRejections)
                yield break;
        }
    }

    private static Mode? Confirm(ClosedLoop loop, Complex eigenvalue, ReadOnlyBlock<Complex> vector, double scale) =>
        eigenvalue.Imaginary == 0
            ? ModeRefinement.Confirm(loop, eigenvalue.Real, vector.Parts().Columns(..1), scale)
            : ModeRefinement.Confirm(loop, eigenvalue, vector, scale);
}
