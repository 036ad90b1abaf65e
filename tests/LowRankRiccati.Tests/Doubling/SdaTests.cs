using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public sealed class SdaTests
{
    private static readonly TestSystem Plant = Random(30, seed: 1);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2.5, 1)]
    [InlineData(0, 100)]
    public void Both_Riccati_equations_match_the_dense_solution(double growth, double strength)
    {
        var plant = Random(30, seed: 2, growth: growth);
        plant = plant with { B = strength * plant.B };
        AssertSolves(plant.Control, Care(plant));
        AssertSolves(plant.CrankNicolson(0.1).Dare(), SampledSystems.Solve(plant.CrankNicolson(0.1)));
    }

    [Fact]
    public void Indefinite_weights_and_a_cross_term_enter_control_and_filter()
    {
        Matrix<double> q = Build.DenseOfDiagonalArray([2, -0.1, 1]), r = Build.DenseOfDiagonalArray([0.5, -60]),
            s = Plant.C.Transpose() * Of(new[,] { { 0.3, 0 }, { 0.1, -0.2 }, { 0, 0.4 } });
        foreach (bool isDiscrete in (bool[])[false, true])
        {
            var plant = isDiscrete ? Plant.CrankNicolson(0.1) : Plant;
            var (dual, (x, k)) = (plant.Dual, isDiscrete ? SampledSystems.Solve(plant, q, r, s) : Care(plant, q, r, s));
            AssertSolves(new(plant.Pencil, plant.B, plant.C) { IsDiscrete = isDiscrete, Q = q, R = r, S = s }, (x, k));
            AssertSolves(
                new(dual.Pencil, dual.B, dual.C) { IsDiscrete = isDiscrete, IsFilter = true, Q = q, R = r, S = s },
                (x, k.Transpose()));
        }
    }

    [Fact]
    public void Squared_Smith_solves_Lyapunov_and_Stein_equations()
    {
        var gramian = Lyapunov.Solve(LyapunovProblem.Controllability(Plant.Pencil, Plant.B), new Sda());
        AssertClose(ControllabilityGramian(Plant), gramian.Solution.ToDense(), 1e-9);

        // The Crank-Nicolson rule keeps the Gramian, up to the time step.
        var sampled = Plant.CrankNicolson(0.1);
        var problem = LyapunovProblem.Observability(sampled.Pencil, sampled.C) with { IsDiscrete = true };
        var stein = Lyapunov.Solve(problem, new Sda());
        AssertClose(ObservabilityGramian(Plant) / 0.1, stein.Solution.ToDense(), 1e-9);
    }

    [Fact]
    public void A_convection_problem_with_nonsymmetric_E_has_the_gain_of_Radi()
    {
        var plant = Grid(20, velocity: 10, inputs: 2, outputs: 2);
        var e = Build.SparseOfIndexed(400, 400, Enumerable.Range(0, 399).Select(i => (i, i + 1, 0.2)));
        plant = plant with { E = e + plant.Mass, B = 30 * plant.B };
        var result = Riccati.Solve(plant.Control, new Sda());
        Assert.InRange(Riccati.Residual(plant.Control, result.Solution!.Z), 0, 1e-10);
        AssertClose(Riccati.Solve(plant.Control).Gain, result.Gain, 1e-8);
    }

    // The eigenvalues of this heat equation lie between -19.7 and -3508.
    [Theory]
    [InlineData(null, 7)]
    [InlineData(263.0, 7)]
    [InlineData(3508.0, 10)]
    public void The_Cayley_parameter_sets_the_number_of_steps(double? g, int steps) =>
        Assert.InRange(Riccati.Solve(Grid(20).Control, new Sda { CayleyParameter = g }).Steps, steps - 1, steps);

    [Theory]
    [InlineData(8, 3)]
    [InlineData(64, 6)]
    public void A_nilpotent_A_takes_the_logarithm_of_its_order(int n, int steps)
    {
        var a = Build.SparseOfIndexed(n, n, Enumerable.Range(1, n - 1).Select(i => (i - 1, i, 1.0)));
        var plant = new TestSystem(a, Build.Dense(n, 1, (i, _) => i == n - 1 ? 1 : 0), Build.DenseIdentity(n));
        var result = Riccati.Solve(plant.Dare(), new Sda());
        AssertClose(Build.DenseDiagonal(n, n, i => i + 1), result.Solution!.ToDense(), 1e-13);
        Assert.Equal(steps, result.Steps);
    }

    [Fact]
    public void An_unseen_unstable_mode_is_stabilised()
    {
        var plant = Pair(1, -1, b: 1, c: 0);
        AssertSolves(plant.Control, Care(plant));
        plant = Pair(2, 0.5, b: 1, c: 0);
        AssertSolves(plant.Dare(), SampledSystems.Solve(plant));
    }

    [Fact]
    public void A_double_integrator_and_a_zero_constant_term_are_solved()
    {
        var plant = new TestSystem(
            Of(new double[,] { { 0, 1 }, { 0, 0 } }), Of(new double[,] { { 0 }, { 1 } }), Build.DenseIdentity(2));
        AssertClose(Of(new[,] { { 1, Math.Sqrt(3) } }), Riccati.Solve(plant.Control, new Sda()).Gain, 1e-9);
        Assert.Equal(0, Riccati.Solve((Plant with { C = 0 * Plant.C }).Control, new Sda()).Gain.FrobeniusNorm());
    }

    [Fact]
    public void Without_a_solution_the_error_names_the_eigenvalue()
    {
        Assert.EndsWith("B cannot move the eigenvalue 1.", Failure(Pair(1, -1, b: 0, c: 1).Control, new()).Message);
        Assert.EndsWith("B cannot move the eigenvalue 2.", Failure(Pair(2, 0.5, b: 0, c: 1).Dare(), new()).Message);
        Assert.EndsWith("1 on the unit circle.", Failure(Pair(1, 0.5, b: 1, c: 0).Dare(), new()).Message);
        foreach (var plant in (TestSystem[])[Pair(3, -1, b: 0, c: 1), Pair(3, -1, b: 1, c: 1)])
        {
            var failure = Assert.Throws<SolverException<LyapunovResult>>(
                () => Lyapunov.Solve(LyapunovProblem.Controllability(plant.Pencil, plant.B), new Sda()));
            Assert.EndsWith("has the eigenvalue 3.", failure.Message);
        }
    }

    [Fact]
    public void A_cap_that_binds_is_reported_with_the_partial_result()
    {
        (Sda, StopReason, string)[] cases =
        [
            (new() { MaxRank = 5 }, StopReason.MaxRank, "the rank cap of 5 binds."),
            (new() { MaxSteps = 2 }, StopReason.MaxSteps, "the step cap of 2 binds."),
            (new() { TruncationTolerance = 1e-5 }, StopReason.Stagnation, "has cost too many digits."),
        ];
        foreach (var (method, reason, message) in cases)
        {
            var failure = Failure(Plant.Control, method);
            var partial = failure.PartialResult;
            Assert.EndsWith(message, failure.Message);
            Assert.Equal(reason, partial.StopReason);
            Assert.InRange(partial.Solution!.Z.ColumnCount, 1, method.MaxRank);
            Assert.Equal(CareResidual(Plant, partial.Solution.ToDense()), partial.Residual, 1e-10);
        }
    }

    [Fact]
    public void Progress_is_reported_and_can_cancel()
    {
        using var source = new CancellationTokenSource();
        var options = new SolverOptions { Progress = new CancelAtStep(2, source) };
        var cancelled = Assert.Throws<SolverCanceledException<RiccatiResult>>(
            () => Riccati.Solve(Plant.Control, new Sda(), options, source.Token));
        Assert.Equal(2, cancelled.PartialResult.Steps);
    }

    [Fact]
    public void Settings_that_make_no_sense_are_refused()
    {
        Assert.Throws<InvalidInputException>(() => new Sda { CayleyParameter = 0 });
        Assert.Throws<InvalidInputException>(() => new Sda { TruncationTolerance = double.NaN });
        Assert.Throws<InvalidInputException>(() => Riccati.Solve(Plant.Control, new Sda { FeedbackOnly = true }));
        Assert.Throws<InvalidInputException>(() => Riccati.Solve(Plant.Control, new Sda { AffineStart = true }));
        Assert.Throws<InvalidInputException>(() => Riccati.Solve(Plant.Dare(), new Sda { CayleyParameter = 1 }));
    }

    // The first mode has the given input and output coefficients.
    private static TestSystem Pair(double first, double second, double b, double c) =>
        new(Build.DenseOfDiagonalArray([first, second]), Of(new[,] { { b }, { 1 } }), Of(new[,] { { c, 1 } }));

    private static SolverException<RiccatiResult> Failure(RiccatiProblem problem, Sda method) =>
        Assert.Throws<SolverException<RiccatiResult>>(() => Riccati.Solve(problem, method));

    private static void AssertSolves(RiccatiProblem problem, (Matrix<double> X, Matrix<double> K) expected)
    {
        var result = Riccati.Solve(problem, new Sda());
        Assert.True(result.IsStable);
        Assert.InRange(result.Residual, 0, 1e-10);
        AssertClose(expected.X, result.Solution!.ToDense(), 1e-8);
        AssertClose(expected.K, result.Gain, 1e-8);
    }

    private sealed class CancelAtStep(int step, CancellationTokenSource source) : IProgress<SolverProgress>
    {
        public void Report(SolverProgress value)
        {
            if (value.Step == step)
                source.Cancel();
        }
    }
}
