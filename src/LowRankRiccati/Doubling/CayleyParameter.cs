using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.Shifts;

namespace LowRankRiccati.Doubling;

/// <summary>
/// After k steps the error is about r^(2^(k+1)), where r is the largest |z + g| / |z - g| over the eigenvalues z of the
/// closed loop. So g is chosen to make r small over estimates of those.
/// </summary>
internal static class CayleyParameter
{
    private const int ArnoldiSteps = 20;
    private const int InverseArnoldiSteps = 12;
    private const int Candidates = 200;

    /// <summary>Both ends of the loop's spectrum, and where the feedback will move the modes that W excites.</summary>
    public static Complex[] Spectrum(Equation equation, bool withSmallEnd = true)
    {
        using var timing = equation.Context.Meter.Time(Phase.Shifts);
        var iteration = new AdiIteration(equation, solution: null, withSentinel: false);
        var ritzValues = new ShiftContext(iteration).RitzValues(ArnoldiSteps, withSmallEnd ? InverseArnoldiSteps : 0);
        equation.Context.Factorizations.Release(0);
        var moved = iteration.Model.Modes(equation.Constant.Rank, hamiltonian: true).Select(mode => mode.Value);
        return [.. ritzValues.Concat(moved).Where(Complex.IsFinite)];
    }

    public static double For(Complex[] spectrum)
    {
        // Feedback moves eigenvalues off the origin and the axis, and what it leaves there is beyond doubling anyway.
        double largest = spectrum.Select(z => z.Magnitude).DefaultIfEmpty().Max();
        Complex[] closed =
        [
            .. spectrum.Where(z => z.Magnitude > 1e-8 * largest)
                .Select(z => new Complex(-Math.Max(Math.Abs(z.Real), 0.01 * z.Magnitude), z.Imaginary)),
        ];
        if (closed.Length == 0)
            return 1;

        // F - g M is singular at an unstable eigenvalue.
        double low = closed.Min(z => z.Magnitude) / 2;
        return Enumerable.Range(0, Candidates + 1)
            .Select(i => low * Math.Pow(2 * largest / low, (double)i / Candidates))
            .OrderBy(g => spectrum.Any(z => (z - g).Magnitude < 0.1 * g))
            .ThenBy(g => closed.Max(z => Damping.Of(-g, z)))
            .First();
    }
}
