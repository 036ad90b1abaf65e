using LowRankRiccati.Shifts;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

/// <summary>Every method against dense solutions, on every form of the equation.</summary>
public class RiccatiTests
{
    public static TheoryData<string> Methods => ["radi", "newton", "kleinman", "newton-galerkin", "inner-galerkin"];

    public static MatrixTheoryData<string, string> MethodsAndShifts =>
        new(["radi", "newton", "newton-galerkin"], ["auto", "penzl", "projection", "hamiltonian", "given"]);

    internal static RiccatiMethod Method(string name, ShiftStrategy? shifts = null)
    {
        var adi = new Adi { Shifts = shifts ?? new AutoShifts() };
        return name switch
        {
            "radi" => new Radi { Shifts = adi.Shifts },
            "newton" => new Newton { Adi = adi },
            "kleinman" => new Newton { Adi = adi, Inexact = false, LineSearch = false },
            "newton-galerkin" => new Newton { Adi = adi, Project = true },
            _ => new Newton { Adi = adi with { ProjectEvery = 5 } },
        };
    }

    [Theory]
    [MemberData(nameof(MethodsAndShifts))]
    public void Control_matches_the_dense_solution(string method, string shifts)
    {
        var system = Random(60, seed: 5);
        var (x, k) = Care(system);

        var result = Riccati.Solve(system.Control, Method(method, LyapunovTests.Strategy(shifts)));

        AssertClose(k, result.Gain, 1e-8);
        AssertClose(x, result.Solution!.ToDense(), 1e-8);
        Assert.InRange(CareResidual(system, result.Solution.ToDense()), 0, 1e-10);
        Assert.True(result is { Converged: true, IsStable: true, StopReason: StopReason.Tolerance });
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Weights_and_a_cross_term_enter_control_and_filter_alike(string method)
    {
        var system = Random(50, seed: 6);
        var q = Of(new double[,] { { 5, 1, 0 }, { 1, 4, 2 }, { 0, 2, 6 } });
        var r = Of(new[,] { { 2, 0.5 }, { 0.5, 1 } });
        var s = system.C.Transpose() * Of(new[,] { { 0.5, 0 }, { 0.2, -0.6 }, { 0, 0.3 } });
        var (x, k) = Care(system, q, r, s);
        var dual = system.Dual;

        var control = Riccati.Solve(new(system.Pencil, system.B, system.C) { Q = q, R = r, S = s }, Method(method));
        var filter =
            Riccati.Solve(new(dual.Pencil, dual.B, dual.C) { Q = q, R = r, S = s, IsFilter = true }, Method(method));

        AssertClose(k, control.Gain, 1e-8);
        AssertClose(k.Transpose(), filter.Gain, 1e-8);
        AssertClose(x, control.Solution!.ToDense(), 1e-8);
        AssertClose(x, filter.Solution!.ToDense(), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Q_and_R_may_be_indefinite(string method)
    {
        var system = Random(50, seed: 7);
        var q = Of(new[,] { { 1, 0.3, 0 }, { 0.3, -0.05, 0 }, { 0, 0, 2 } });
        var r = Of(new double[,] { { 1, 1 }, { 1, -40 } });
        var (x, k) = Care(system, q, r);
        var problem = new RiccatiProblem(system.Pencil, system.B, system.C) { Q = q, R = r };

        var result = Riccati.Solve(problem, Method(method));

        AssertClose(k, result.Gain, 1e-8);
        AssertClose(x, result.Solution!.ToDense(), 1e-8);
        Assert.InRange(Riccati.Residual(problem, result.Solution.Z, result.Solution.D), 0, 1e-10);
    }

    [Theory]
    [InlineData("radi")]
    [InlineData("newton")]
    public void Feedback_only_gives_the_same_gain_and_is_checked_too(string name)
    {
        var system = Random(70, seed: 8);
        var explicitly = Riccati.Solve(system.Control, Method(name));

        var implicitly = Riccati.Solve(system.Control, Method(name) with { FeedbackOnly = true });

        Assert.Null(implicitly.Solution);
        AssertClose(Care(system).K, implicitly.Gain, 1e-8);
        AssertClose(explicitly.Gain, implicitly.Gain, 1e-12);
        Assert.InRange(implicitly.Residual, 1e-16, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Random_plants_are_solved_whether_stable_or_not(string method)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var system =
                Random(1 + (2 * seed), seed, inputs: 2 + (seed % 2), outputs: 1 + (seed % 3), growth: 1.5 * (seed % 3));

            var result = Riccati.Solve(system.Control, Method(method));

            Assert.InRange(CareResidual(system, result.Solution!.ToDense()), 0, 1e-10);
            Assert.InRange(Abscissa(system, result.Gain), double.MinValue, -1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_semidefinite_weight_gives_the_known_solution(string method)
    {
        var a = Of(new double[,] { { 0, 1, 0 }, { 0, 0, 1 }, { -1, -1, -1 } });
        double[,] b = { { 0 }, { 0 }, { 1 } };
        var problem = new RiccatiProblem(new Usfs.SparsePencil(a), b, Build.DenseIdentity(3))
        {
            Q = new double[,] { { 1, 1, 0 }, { 1, 1, 0 }, { 0, 0, 0 } },
        };

        var x = Riccati.Solve(problem, Method(method)).Solution!.ToDense();

        AssertClose(Of(new[,] { { 1.2871885058, 1.7014020682, 0.4142135624 } }), x.SubMatrix(0, 1, 0, 3), 1e-9);
    }

    [Fact]
    public void The_residual_of_any_factor_matches_the_dense_one()
    {
        var system = Random(40, seed: 10);
        var z = system.C.Transpose();

        Assert.Equal(1, Riccati.Residual(system.Control, z) / CareResidual(system, z * z.Transpose()), 1e-12);
    }

    [Fact]
    public void CSparse_matrices_give_the_same_gain_and_no_input_changes()
    {
        var system = Random(30, seed: 11);
        var copy = new TestSystem(system.A.Clone(), system.B.Clone(), system.C.Clone(), system.Mass.Clone());
        var a = CSparse.Double.SparseMatrix.OfArray(system.A.ToArray());
        for (int j = 0; j < 30; j++)
        {
            // CSparse does not promise sorted columns.
            a.RowIndices.AsSpan(a.ColumnPointers[j]..a.ColumnPointers[j + 1]).Reverse();
            a.Values.AsSpan(a.ColumnPointers[j]..a.ColumnPointers[j + 1]).Reverse();
        }

        double[] values = [.. a.Values];
        MatrixArgument b = CSparse.Double.DenseMatrix.OfArray(system.B.ToArray());
        MatrixArgument c = CSparse.Double.SparseMatrix.OfArray(system.C.ToArray());

        Assert.Equal(Riccati.Solve(system.A, system.B, system.C, system.E).Gain, Riccati.Solve(a, b, c, system.E).Gain);
        Assert.Equal(copy, system);
        Assert.Equal(values, a.Values);
    }
}
