using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>One oscillation grows unseen among thousands that are lightly damped.</summary>
public class HiddenModeTests
{
    private const int Order = 10_000, Hidden = 3001;

    [Theory]
    [InlineData("radi", false, false)]
    [InlineData("newton", true, false)]
    [InlineData("sda", false, false)]
    [InlineData("radi", true, true)]
    public void It_is_found_and_mirrored(string method, bool isDiscrete, bool isCoupled)
    {
        // Separate blocks give away the slowest growth. In a chain it has to stand out.
        double damping = isCoupled ? 1e-2 : 1e-5;
        var eigenvalue = Hidden * new Complex(damping, 1);
        var system = Oscillators(Order, damping, isCoupled, growing: Hidden);
        if (isDiscrete)
        {
            system = system.CrankNicolson(2e-3);
            eigenvalue = (1 + (1e-3 * eigenvalue)) / (1 - (1e-3 * eigenvalue));
        }

        var chosen = method == "sda" ? new Sda() : RiccatiTests.Method(method);
        var result = Riccati.Solve(isDiscrete ? system.Dare() : system.Control, chosen);

        // The closed loop has the mirror image where its return difference vanishes.
        var mirror = isDiscrete ? 1 / eigenvalue : -eigenvalue;
        var block = (mirror * Part(system.Mass)) - Part(system.A);
        var response = block.Solve(system.B.SubMatrix(Hidden, 2, 0, 1).ToComplex());
        var (k, direct) = (result.Gain.ToComplex(), system.B[0, 0] / ((mirror * system.Mass[0, 0]) - system.A[0, 0]));
        Assert.InRange((1 + (k.SubMatrix(0, 1, Hidden, 2) * response)[0, 0] + (k[0, 0] * direct)).Magnitude, 0, 1e-6);
        Assert.True(result.IsStable || isCoupled);

        static Matrix<Complex> Part(Matrix<double> x) =>
            Build.Dense(2, 2, (i, j) => x[Hidden + i, Hidden + j]).ToComplex();
    }

    [Fact]
    public void A_Gramian_is_refused()
    {
        var system = Oscillators(Order, 1e-5, isCoupled: false, growing: Hidden);

        var failure =
            Assert.Throws<SolverException<LyapunovResult>>(() => Lyapunov.Solve(system.A, system.C.Transpose()));

        Assert.Equal("A is not stable: the system has the eigenvalue 0.03001 +- 3001i.", failure.Message);
    }

    [Theory]
    [InlineData(402, 1e-6, true, StabilityEvidence.Arnoldi)]
    [InlineData(1002, 1e-6, false, StabilityEvidence.Arnoldi)]
    [InlineData(1002, 2e-2, true, StabilityEvidence.Decay)]
    [InlineData(1002, 1e-6, true, StabilityEvidence.PartialSearch)]
    public void Stability_is_claimed_only_as_far_as_it_is_shown(
        int order, double damping, bool isCoupled, StabilityEvidence expected)
    {
        var result = Riccati.Solve(Oscillators(order, damping, isCoupled, growing: -1).Control);

        Assert.Equal(expected, result.StabilityEvidence);
        Assert.Equal(expected != StabilityEvidence.PartialSearch, result.IsStable);
    }

    // The frequencies 1, 3, 5 ... between two real modes. C sees the first state alone. The coupling is triangular, so
    // it moves no eigenvalue, and the growing oscillation is driven by B alone.
    private static TestSystem Oscillators(int order, double damping, bool isCoupled, int growing)
    {
        List<(int, int, double)> entries = [(0, 0, -100), (order - 1, order - 1, -100)];
        for (int i = 1; i < order - 1; i += 2)
        {
            double real = (i == growing ? i : -i) * damping;
            entries.AddRange((i, i, real), (i + 1, i + 1, real), (i, i + 1, i), (i + 1, i, -i));
            if (isCoupled)
                entries.Add((order - 1, i, 0.01));
        }

        var a = Build.SparseOfIndexed(order, order, entries);
        var b = Build.Dense(order, 1, (i, _) => i == 0 || i == growing ? 10 : 0);
        return new(a, b, Build.Dense(1, order, (_, j) => j == 0 ? 1 : 0));
    }
}
