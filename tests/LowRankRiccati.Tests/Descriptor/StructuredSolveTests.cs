using LowRankRiccati.Reduction;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Every solver on every structured family, against dense solutions of the ordinary system.</summary>
public class StructuredSolveTests
{
    private const double Tolerance = 1e-7;

    private static readonly RiccatiMethod[] Methods =
    [
        new Radi(),
        new Radi { FeedbackOnly = true },
        new Radi { Shifts = new PenzlShifts() },
        new Newton(),
        new Newton { Project = true },
    ];

    public static TheoryData<string> Families => StructuredSystem.Families;

    [Theory]
    [InlineData("index 1", 1, false)]
    [InlineData("index 2", 2, false)]
    [InlineData("second order", 0, true)]
    public void The_structure_is_detected(string family, int index, bool isSecondOrder)
    {
        var pencil = StructuredSystem.Of(family).Whole.Pencil;

        Assert.Equal((index, isSecondOrder), (pencil.Index, pencil.IsSecondOrder));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_pencil_conforms(string family)
    {
        var report = Conformance.Check(StructuredSystem.Of(family).Whole.Pencil, tolerance: 1e-11);

        Assert.True(report.Passed, report.ToString());
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Gramians_cover_all_unknowns(string family)
    {
        var system = StructuredSystem.Of(family);
        var (a, b, c, e) = system.Whole;
        var observability = LyapunovProblem.Observability(system.Whole.Pencil, c);

        var p = Lyapunov.Solve(a, b, e).Solution;
        var q = Lyapunov.Solve(observability).Solution;

        AssertClose(Congruence(system.Right, ControllabilityGramian(system.Ordinary)), p.ToDense(), Tolerance);
        AssertClose(Congruence(system.Left, ObservabilityGramian(system.Ordinary)), q.ToDense(), Tolerance);
        Assert.InRange(Lyapunov.Residual(observability, q.Z), 0, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_method_stabilises_with_the_optimal_gain(string family)
    {
        var system = StructuredSystem.Of(family, growth: 1.6);
        var (ordinary, d) = (system.Ordinary, system.D);
        var (x, gain) = Care(ordinary, r: Build.DenseIdentity(2) + (d.Transpose() * d), s: ordinary.C.Transpose() * d);
        Assert.True(Abscissa(ordinary, 0 * gain) > 0);

        foreach (var method in Methods)
        {
            var result = Riccati.Solve(system.Whole.Control, method);

            AssertClose(gain, result.Gain * system.Right, Tolerance);
            Assert.InRange((result.Gain * system.Direct).FrobeniusNorm(), 0, 1e-12);
            if (result.Solution is { } solution)
                AssertClose(Congruence(system.Left, x), solution.ToDense(), Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Weights_on_algebraic_unknowns_enter_the_cost(string family)
    {
        var system = StructuredSystem.Of(family);
        var (ordinary, d) = (system.Ordinary, system.D);
        var q = Of(new[,] { { 2, 0.5, 0 }, { 0.5, 1, 0 }, { 0, 0, 3 } });
        var r = Of(new[,] { { 3, 1 }, { 1, 2.0 } });
        var s = 0.1 * system.Whole.C.Transpose() * StructuredSystem.Noise(3, 2, seed: 9);
        var direct = s.Transpose() * system.Direct;
        var (_, gain) = Care(
            ordinary,
            q,
            r + (d.Transpose() * q * d) + direct + direct.Transpose(),
            (system.Right.Transpose() * s) + (ordinary.C.Transpose() * q * d));

        var result = Riccati.Solve(new(system.Whole.Pencil, system.Whole.B, system.Whole.C) { Q = q, R = r, S = s });

        AssertClose(gain, result.Gain * system.Right, Tolerance);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_filter_sees_the_noise_that_passes_straight_through(string family)
    {
        var system = StructuredSystem.Of(family, growth: 1.6);
        var (ordinary, d) = (system.Ordinary, system.D);
        var (_, gain) =
            Care(ordinary.Dual, r: Build.DenseIdentity(3) + (d * d.Transpose()), s: ordinary.B * d.Transpose());
        var problem = new RiccatiProblem(system.Whole.Pencil, system.Whole.B, system.Whole.C) { IsFilter = true };

        var result = Riccati.Solve(problem);
        var restarted = Riccati.Solve(problem, new Newton { InitialGain = result.Gain });

        AssertClose(gain.Transpose(), system.Left.Transpose() * result.Gain, Tolerance);
        AssertClose(result.Gain, restarted.Gain, Tolerance);
    }

    [Theory]
    [InlineData("index 1")]
    [InlineData("index 2")]
    public void Discrete_time_gives_the_gain_of_the_ordinary_system(string family)
    {
        var system = StructuredSystem.Of(family);
        system = system with { Whole = system.Whole with { A = system.Whole.Mass + (0.02 * system.Whole.A) } };
        var (whole, ordinary, d) = (system.Whole, system.Ordinary, system.D);

        // Scaling the constraints by the step scales their response to the input inversely.
        d /= 0.02;
        var expected = Riccati.Solve(new(ordinary.Pencil, ordinary.B, ordinary.C)
        {
            IsDiscrete = true,
            R = Build.DenseIdentity(2) + (d.Transpose() * d),
            S = ordinary.C.Transpose() * d,
        });
        var actual = Riccati.Solve(new(whole.Pencil, whole.B, whole.C) { IsDiscrete = true });

        AssertClose(expected.Gain, actual.Gain * system.Right, Tolerance);
    }

    [Theory]
    [InlineData("index 1")]
    [InlineData("measured pressure")]
    public void An_initial_gain_may_use_algebraic_unknowns(string family)
    {
        var system = StructuredSystem.Of(family, growth: 1.6);
        var optimal = Riccati.Solve(system.Whole.Control).Gain;

        // The same law, written with a term that equals u on every trajectory.
        var basis = system.Right.Append(system.Direct);
        var input = basis.PseudoInverse().SubMatrix(system.Right.ColumnCount, 2, 0, basis.RowCount);
        var mixing = Of(new[,] { { 2, 5 }, { -1, 3.0 } });
        var gain = (mixing * optimal) + ((mixing - Build.DenseIdentity(2)) * input);
        var result = Riccati.Solve(system.Whole.Control, new Newton { InitialGain = gain, Inexact = false });

        Assert.Equal(1, result.Steps);
        AssertClose(optimal, result.Gain, Tolerance);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_low_rank_update_equals_the_assembled_one(string family)
    {
        var (a, b, c, e) = StructuredSystem.Of(family).Whole;
        var v = 0.2 * c.Transpose() * StructuredSystem.Noise(3, 2, seed: 8);
        Pencil updated = new LowRankUpdatedPencil(new SparsePencil(a, e), b, v);
        Pencil assembled = new SparsePencil(a + (b * v.Transpose()), e);

        foreach (bool isFilter in new[] { false, true })
        {
            var expected = Riccati.Solve(new(assembled, b, c) { IsFilter = isFilter });
            var actual = Riccati.Solve(new(updated, b, c) { IsFilter = isFilter });

            // The error covariance is X, but the cost is E' X E.
            var t = isFilter ? Build.DenseIdentity(a.RowCount) : e!.Transpose();
            AssertClose(
                Congruence(t, expected.Solution!.ToDense()), Congruence(t, actual.Solution!.ToDense()), Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_reduced_model_has_the_feedthrough_and_stays_within_its_estimate(string family)
    {
        var system = StructuredSystem.Of(family);
        var ((a, b, c, e), ordinary, d) = (system.Whole, system.Ordinary, StructuredSystem.Noise(3, 2, seed: 7));
        var product =
            ControllabilityGramian(ordinary) * Congruence(ordinary.Mass.Transpose(), ObservabilityGramian(ordinary));
        var hankel = product.Evd().EigenValues.Select(value => Math.Sqrt(value.Magnitude)).OrderDescending();

        var result = ModelReduction.Reduce(a, b, c, e, d, order: 10);

        var model = result.Model;
        AssertClose(
            Build.DenseOfColumns([hankel.Take(10)]), Build.DenseOfColumns([result.HankelValues.Take(10)]), Tolerance);
        AssertClose(d + system.D, model.D, 1e-12);
        Assert.Equal(a.RowCount, result.RightBasis.RowCount);
        foreach (double s in new[] { 0, 1, 10, 1e4 })
        {
            var small = (model.C * ((s * Build.DenseIdentity(10)) - model.A).Solve(model.B)) + model.D;
            Assert.InRange((system.Transfer(s) + d - small).L2Norm(), 0, result.ErrorEstimate!.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void An_unstable_system_has_no_Gramian(string family)
    {
        var (a, b, _, e) = StructuredSystem.Of(family, growth: 1.6).Whole;

        Assert.Equal(FailureReason.Unstable, Assert.ThrowsAny<SolverException>(() => Lyapunov.Solve(a, b, e)).Reason);
    }

    private static Matrix<double> Congruence(Matrix<double> t, Matrix<double> x) => t * x * t.Transpose();
}
