using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Systems with lightly damped modes.</summary>
internal static class ResonantSystems
{
    /// <summary>Penzl's model of order 1006: the pairs -1 +- 100i, 200i and 400i beside -1 ... -1000.</summary>
    public static TestSystem ThreeResonances()
    {
        var a = Build.SparseOfDiagonalArray([.. Enumerable.Range(-5, 1006).Select(i => -Math.Max(1.0, i))]);
        for (int pair = 0; pair < 3; pair++)
            a[(2 * pair) + 1, 2 * pair] = -(a[2 * pair, (2 * pair) + 1] = 100 << pair);
        var b = Build.Dense(1006, 1, (i, _) => i < 6 ? 10 : 1);
        return new(a, b, b.Transpose());
    }

    /// <summary>Modes with frequencies from 1 to 1000 and one damping ratio, behind a nonsymmetric E.</summary>
    public static TestSystem Oscillators(int pairs, double damping)
    {
        var a = Build.Sparse(2 * pairs, 2 * pairs);
        for (int pair = 0; pair < pairs; pair++)
        {
            double frequency = Math.Pow(1000, pair / (pairs - 1.0));
            a.SetSubMatrix(2 * pair, 2 * pair, frequency * Of(new[,] { { 0, 1 }, { -1, -2 * damping } }));
        }

        var system = Random(2 * pairs, seed: pairs);
        return system with { A = system.E! * a };
    }
}
