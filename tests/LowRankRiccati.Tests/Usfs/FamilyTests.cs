using LowRankRiccati.Reduction;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Every solver on every family, against dense solutions.</summary>
public class FamilyTests
{
    private const double Tolerance = 1e-7;

    public static TheoryData<string> Names => Families.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void The_family_conforms(string name)
    {
        var report = Conformance.Check(Families.Of(name).Pencil, tolerance: 1e-11);

        Assert.True(report.Passed, report.ToString());
        Assert.InRange(report.Checks.Count, 26, 28);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Adi_finds_both_Gramians(string name)
    {
        var (pencil, system) = Families.Of(name);

        var p = Lyapunov.Solve(LyapunovProblem.Controllability(pencil, system.Whole.B)).Solution;
        var q = Lyapunov.Solve(LyapunovProblem.Observability(pencil, system.Whole.C)).Solution;

        AssertClose(Congruence(system.Right, ControllabilityGramian(system.Ordinary)), p.ToDense(), Tolerance);
        AssertClose(Congruence(system.Left, ObservabilityGramian(system.Ordinary)), q.ToDense(), Tolerance);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Radi_and_Newton_find_the_gain_of_an_unstable_plant(string name)
    {
        var (pencil, system) = Families.Of(name, growth: 1.6);
        var (ordinary, d) = (system.Ordinary, system.D);
        var (x, gain) = Care(ordinary, r: Build.DenseIdentity(2) + (d.Transpose() * d), s: ordinary.C.Transpose() * d);
        Assert.True(Abscissa(ordinary, 0 * gain) > 0);

        foreach (var method in new RiccatiMethod[] { new Radi(), new Newton() })
        {
            var result = Riccati.Solve(new RiccatiProblem(pencil, system.Whole.B, system.Whole.C), method);

            AssertClose(gain, result.Gain * system.Right, Tolerance);
            AssertClose(Congruence(system.Left, x), result.Solution.ToDense(), Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Balanced_truncation_finds_the_Hankel_values_and_keeps_its_bound(string name)
    {
        var (pencil, system) = Families.Of(name);
        var ordinary = system.Ordinary;
        var e = Build.DenseOfMatrix(ordinary.Mass);
        var product = ControllabilityGramian(ordinary) * Congruence(e.Transpose(), ObservabilityGramian(ordinary));
        double[] hankel = [.. product.Evd().EigenValues.Select(value => Math.Sqrt(value.Magnitude)).OrderDescending()];

        var result = ModelReduction.Reduce(new(pencil, system.Whole.B, system.Whole.C), new Lrsrm { Order = 6 });

        var model = result.Model;
        Assert.All(Enumerable.Range(0, 6), i => Assert.Equal(hankel[i], result.HankelValues[i], Tolerance * hankel[0]));
        var staticGain = model.D - (model.C * model.A.Solve(model.B));
        Assert.InRange((system.Transfer(0) - staticGain).L2Norm(), 0, 2 * hankel[6..].Sum());
    }

    private static Matrix<double> Congruence(Matrix<double> t, Matrix<double> x) => t * x * t.Transpose();
}
