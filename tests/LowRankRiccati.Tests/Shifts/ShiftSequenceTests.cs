using System.Numerics;
using LowRankRiccati.Shifts;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class ShiftSequenceTests
{
    private static readonly TestSystem Plant = Random(40, seed: 50);

    [Fact]
    public void Steps_are_the_rational_function_of_the_shifts_with_or_without_listed_conjugates()
    {
        var p = new Complex(-3, 5);
        Complex[] all = [p, Complex.Conjugate(p), -7, p, Complex.Conjugate(p), p, Complex.Conjugate(p), -7];
        var (a, e, w) = (
            Build.DenseOfMatrix(Plant.A).ToComplex(), Build.DenseOfMatrix(Plant.Mass).ToComplex(), Plant.B.ToComplex());
        foreach (var shift in all)
            w = (a - (Complex.Conjugate(shift) * e)) * (a + (shift * e)).Solve(w);
        double expected =
            (w * w.ConjugateTranspose()).FrobeniusNorm() / (Plant.B * Plant.B.Transpose()).FrobeniusNorm();

        foreach (var shifts in new GivenShifts[] { new(all[..5]), new(p, -7, p) })
        {
            var result = Solve(new() { Shifts = shifts, Tolerance = 0, MaxSteps = 8 });

            Assert.Equal(1, ControllabilityResidual(Plant, result.Solution.ToDense()) / expected, 1e-9);
            Assert.Equal(2, result.Work.Factorizations);
        }
    }

    [Fact]
    public void A_strategy_of_ones_own_plugs_in() =>
        AssertClose(
            ControllabilityGramian(Plant), Solve(new() { Shifts = new MirroredRitzValues() }).Solution.ToDense(), 1e-8);

    [Fact]
    public void Auto_reuses_few_factorisations_and_turns_complex_when_convection_demands_it()
    {
        TestSystem diffusive = Grid(100), convective = Grid(100, velocity: 5000);

        var real = Lyapunov.Solve(diffusive.A, diffusive.B);
        var complex = Lyapunov.Solve(convective.A, convective.B);

        Assert.InRange(real.Work.Factorizations, 1, real.Steps / 4);
        Assert.InRange(real.Steps, 1, 60);
        Assert.InRange(complex.Steps, 1, 200);
    }

    private static LyapunovResult Solve(Adi method) =>
        Lyapunov.Solve(LyapunovProblem.Controllability(Plant.Pencil, Plant.B), method);

    private sealed record MirroredRitzValues : ShiftStrategy
    {
        public override bool ReusesShifts => false;

        public override IEnumerable<Complex> Choose(ShiftContext context) =>
            context.ProjectedRitzValues(columns: 6)
                .Select(value => new Complex(-Math.Abs(value.Real), value.Imaginary));
    }
}
