using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Models;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class IterativeTests
{
    private static readonly TestSystem Flow = Grid(16, velocity: 20);
    private static readonly KrylovOptions Cg = new() { Method = KrylovMethod.ConjugateGradients };

    [Fact]
    public void The_gain_of_the_heated_cube_is_that_of_the_direct_family()
    {
        var (a, b, c, _) = ModelSystems.Heat3D(30);
        var method = new Radi { Tolerance = 1e-8, FeedbackOnly = true };

        var result = Riccati.Solve(new(new IterativePencil(a), b, c), method);

        AssertClose(Riccati.Solve(new(new SparsePencil(a), b, c), method).Gain, result.Gain, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void The_incomplete_factors_are_exact_when_nothing_is_dropped(double velocity)
    {
        var system = Grid(7, velocity: velocity);
        using var factors = new IncompleteLu(SparsePair.Of(system.A, null), 2, -5, dropTolerance: 0);
        Block<double> b = new Random(1).NextBlock<double>(49, 2), x = new(49, 2);
        var matrix = (2 * system.A) - (5 * system.Mass);

        foreach (bool transposed in new[] { false, true })
        {
            factors.Solve(b, x, transposed);
            AssertClose(b.ToMathNet(), (transposed ? matrix.Transpose() : matrix) * x.ToMathNet(), 1e-6);
        }
    }

    [Theory]
    [InlineData(KrylovMethod.ConjugateGradients, 0)]
    [InlineData(KrylovMethod.Gmres, 20)]
    [InlineData(KrylovMethod.Qmr, 20)]
    public void Each_method_needs_few_iterations_with_the_incomplete_factors(KrylovMethod method, double velocity)
    {
        var pencil = new IterativePencil(Grid(30, velocity: velocity).A)
        {
            Krylov = new() { Method = method, MaxIterations = 25, Tolerance = 1e-10 },
        };

        var solves = Conformance.Check(pencil, [-1, new Complex(-20, 30)]).Checks;

        Assert.All(solves.Where(check => check.Operation.StartsWith("Factorize(1,", StringComparison.Ordinal)), check =>
            Assert.InRange(check.Error, 0, 1e-10));
    }

    [Fact]
    public void Zero_pivots_and_full_rows_do_not_stop_the_incomplete_factorisation()
    {
        var a = StructuredSystem.Noise(130, 130, seed: 1) - (6 * Build.DenseIdentity(130));
        a[0, 0] = 0;

        var report = Conformance.Check(new IterativePencil(a) { DropTolerance = 1e-3 });

        Assert.True(report.Passed, report.ToString());
    }

    [Fact]
    public void Inner_solves_relax_as_the_residual_falls_and_the_true_residual_holds()
    {
        var (timesA, products, counts) = (Families.Map(Flow.A), 0, new List<int>());
        var pencil = new MatrixFreePencil(Flow.Order, (x, y, transposed) =>
        {
            products++;
            timesA(x, y, transposed);
        });
        var options = new SolverOptions { Progress = new Observer(_ => counts.Add(products)) };

        var result = Lyapunov.Solve(
            LyapunovProblem.Controllability(pencil, Flow.B), new() { Shifts = new GivenShifts([-400]) }, options);

        Assert.InRange(counts[^1] - counts[^2], 1, (counts[1] - counts[0]) / 2);
        Assert.InRange(ControllabilityResidual(Flow, result.Solution.ToDense()), 0, 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failed_inner_solve_ends_the_iteration_with_the_last_iterate(bool newton)
    {
        var pencil = new IterativePencil(Flow.A) { Krylov = new() { MaxIterations = 8 } };
        var shifts = new GivenShifts([-1e5, -1e5, -1]);
        RiccatiMethod method =
            newton ? new Newton { Adi = new() { Shifts = shifts }, Inexact = false } : new Radi { Shifts = shifts };

        var failure = Assert.Throws<SolverException<RiccatiResult>>(
            () => Riccati.Solve(new(pencil, Flow.B, Flow.C), method));

        Assert.Equal(FailureReason.InnerSolveFailed, failure.Reason);
        Assert.Contains("The inner solve with the shift -1 failed: GMRES stopped after 8 iterations", failure.Message);
        Assert.False(failure.PartialResult.Converged);
        Assert.Equal(newton ? 0 : 2, failure.PartialResult.Steps);
        Assert.Equal(
            CareResidual(Flow, failure.PartialResult.Solution.ToDense()), failure.PartialResult.Residual, 1e-6);
    }

    [Fact]
    public void A_singular_or_indefinite_matrix_is_no_silent_success()
    {
        var a = Build.SparseOfDiagonalArray([-1, -2, 3, -4]);
        var (b, x) = (Block<double>.Generate(4, 1, (_, _) => 1), new Block<double>(4, 1));
        var unpreconditioned = new MatrixFreePencil(4, Families.Map(a)) { IsSymmetric = true };
        var cg = new MatrixFreePencil(4, Families.Map(a)) { Krylov = Cg };

        Assert.Throws<InnerSolveException>(() => unpreconditioned.Factorize(1, 2).Solve(b, x, false));
        var failure = Assert.Throws<InnerSolveException>(() => cg.Factorize(1, 0).Solve(b, x, false));
        Assert.Contains("CG broke down", failure.Message);
        unpreconditioned.Factorize(1, 0).Solve(b, x, false);
        AssertClose(b.ToMathNet(), a * x.ToMathNet(), 1e-13);
    }

    [Fact]
    public void Restarted_GMRES_converges()
    {
        var pencil = new IterativePencil(Flow.A) { Krylov = new() { Restart = 3 } };

        var report = Conformance.Check(pencil, tolerance: 1e-12);

        Assert.True(report.Passed, report.ToString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-8)]
    public void An_unstable_mode_that_B_does_not_excite_is_still_found(double tolerance)
    {
        var a = Flow.A.DiagonalStack(Build.Sparse(1, 1, 3));
        var pencil = new IterativePencil(a) { Krylov = new() { Tolerance = tolerance } };

        var failure = Assert.Throws<SolverException<LyapunovResult>>(() => Lyapunov.Solve(
            LyapunovProblem.Controllability(pencil, Flow.B.Stack(Build.Dense(1, 1))), new() { Tolerance = 1e-5 }));

        Assert.Contains("the eigenvalue 3.", failure.Message);
    }

    [Fact]
    public void A_rebuilt_preconditioner_holds_no_memory()
    {
        var thrifty = new IterativePencil(Flow.A) { Krylov = new() { RebuildPreconditioner = true } };

        Assert.InRange(new IterativePencil(Flow.A).Factorize(1, -1).Bytes, 8 * Flow.Order, 300 * Flow.Order);
        Assert.Equal(0, thrifty.Factorize(1, -1).Bytes);
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        var singular = Build.SparseDiagonal(Flow.Order, Flow.Order, i => i);

        Refuses("E is singular", () => new IterativePencil(Flow.A, singular));
        Refuses("symmetric", () => new IterativePencil(Flow.A) { Krylov = Cg });
        Refuses("drop tolerance", () => new IterativePencil(Flow.A) { DropTolerance = double.NaN });
        Refuses("inner tolerance", () => new KrylovOptions { Tolerance = 1 });
        Refuses("order", () => new MatrixFreePencil(0, Families.Map(Flow.A)));
        Refuses("U is singular", () => new TransformedPencil(Flow.Pencil, Flow.A, singular));

        static void Refuses(string cause, Func<object> create) =>
            Assert.Contains(cause, Assert.Throws<InvalidInputException>(create).Message);
    }
}
