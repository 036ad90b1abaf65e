using LowRankRiccati.Differential;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Models;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Differential;

public class AccuracyTests
{
    private static readonly VaryingSystem Drifting = VaryingSystem.Drifting(12);
    private static readonly Lazy<(Matrix<double> X, Matrix<double> K)> Exact = new(() => Drifting.Reference());

    public static MatrixTheoryData<string, bool> Methods =>
        new(["bdf1", "bdf2", "bdf3", "bdf4", "lie", "strang"], [false, true]);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_method_shows_its_order_when_all_matrices_vary(string name, bool suppliesDerivative)
    {
        int order = name switch { "lie" => 1, "strang" => 2, _ => name[^1] - '0' };
        var problem = suppliesDerivative ? Drifting.WithEDerivative : Drifting.Problem;

        var (coarse, fine) = (Errors(80), Errors(160));

        Assert.Equal(order, Math.Log2(coarse.X / fine.X), 0.25);
        Assert.Equal(order, Math.Log2(coarse.K / fine.K), 0.25);

        (double X, double K) Errors(int steps)
        {
            DifferentialMethod method = name switch
            {
                "lie" => Splitting.Lie(steps),
                "strang" => Splitting.Strang(steps),
                _ => new Bdf(order, steps),
            };
            var result = DifferentialRiccati.Solve(problem, method with { Tolerance = 1e-12 });
            return ((result.Solution.ToDense() - Exact.Value.X).FrobeniusNorm(),
                (result.Gain.At(0) - Exact.Value.K).FrobeniusNorm());
        }
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void States_scaled_over_twelve_orders_give_the_same_solution_and_gain(bool splits, bool suppliesDerivative)
    {
        var d = TestSystem.Build.DenseDiagonal(12, 12, i => Math.Pow(10, ((5 * i) % 12) - 6));
        var inverse = d.Inverse();
        var scaled = new VaryingSystem(
            t => Scaled(Drifting.At(t)), t => inverse * Drifting.EDerivative(t) * d, Drifting.G * d);

        var (plain, result) = (Solve(Drifting), Solve(scaled));

        Dense.Matrices.AssertClose(plain.Gain.At(0), result.Gain.At(0) * inverse, 1e-8);
        Dense.Matrices.AssertClose(plain.Solution.ToDense(), inverse * result.Solution.ToDense() * inverse, 1e-8);

        TestSystem Scaled(TestSystem s) => new(inverse * s.A * d, inverse * s.B, s.C * d, inverse * s.E! * d);

        DifferentialRiccatiResult Solve(VaryingSystem system) => DifferentialRiccati.Solve(
            suppliesDerivative ? system.WithEDerivative : system.Problem,
            splits ? Splitting.Strang(40) : new Bdf(2, 40) { Tolerance = 1e-10 });
    }

    [Fact]
    public void Scaling_is_undone_also_across_couplings_that_only_the_mass_matrix_has()
    {
        var (plate, random) = (ModelSystems.HeatPlate(10), new Random(1));
        var plain = Gain(new(plate.A, plate.B, plate.C, plate.E));
        for (int draw = 0; draw < 4; draw++)
        {
            double[] units = [.. plate.A.Diagonal().Select(_ => Math.Pow(10, (12 * random.NextDouble()) - 6))];
            var d = TestSystem.Build.SparseOfDiagonalArray(units);
            var inverse = TestSystem.Build.SparseOfDiagonalArray([.. units.Select(unit => 1 / unit)]);
            var gain = Gain(new(inverse * plate.A * d, inverse * plate.B, plate.C * d, inverse * plate.E * d));
            Dense.Matrices.AssertClose(plain, gain * inverse, 1e-10);
        }

        static Matrix<double> Gain(TestSystem system) =>
            DifferentialRiccati.Solve(new(system.Control, 1), Splitting.Strang(20)).Gain.At(0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_nonsymmetric_varying_mass_gives_the_known_solution_and_cost(bool suppliesDerivative)
    {
        var system = VaryingSystem.Small;

        var result = DifferentialRiccati.Solve(
            suppliesDerivative ? system.WithEDerivative : system.Problem, new Bdf(4, 400) { Tolerance = 1e-13 });

        var x = result.Solution.ToDense();
        Reference.AssertClose(
            TestSystem.Of(new[,] { { 0.22192411, 0.34367055 }, { 0.34367055, 1.90126776 } }), x, 1e-8);
        var start = system.At(0).Mass * Vector<double>.Build.Dense([1, -1]);
        Assert.Equal(1.41428197048, start * (x * start), 1e-8);
    }

    [Fact]
    public void The_default_tolerance_follows_the_error_in_time()
    {
        Assert.Equal(
            [1e-7, 1e-9, 1e-12], new Bdf[] { new(1, 100), new(3, 100), new(4, 1000) }.Select(m => m.Tolerance));
        Assert.Equal(1e-5, new Bdf(3, 100) { Tolerance = 1e-5 }.Tolerance);
    }

    [Fact]
    public void A_long_horizon_reaches_the_algebraic_gain_with_weights_and_a_cross_term()
    {
        var system = TestSystem.Random(30, seed: 3, growth: 1.5);
        var r = TestSystem.Of(new[,] { { 2, 0.5 }, { 0.5, 1 } });
        var s = 0.05 * system.C.SubMatrix(0, 2, 0, 30).Transpose();
        var coefficients = new RiccatiProblem(system.Pencil, system.B, system.C) { R = r, S = s };

        var gain = Reference.Care(system, r: r, s: s).K;

        // The distance to the algebraic solution falls like exp(2 abscissa t).
        var method = new Bdf(2, 300) { Tolerance = 1e-10 };
        var result = DifferentialRiccati.Solve(new(coefficients, -12 / Reference.Abscissa(system, gain)), method);

        Reference.AssertClose(gain, result.Gain.At(0), 1e-7);
        Assert.InRange(result.Residual, 0, 1e-10);
        Assert.InRange(result.Work.Factorizations, 1, 60);
    }

    [Fact]
    public void Steps_solve_their_equations_when_the_solution_keeps_leaving_its_space()
    {
        // The output wanders across a grid that is much larger than the rank of X.
        var grid = TestSystem.Grid(14, velocity: 5);
        var method = new Bdf(1, 20) { KeepSolutions = true, Tolerance = 1e-7 };

        var result = DifferentialRiccati.Solve(new(t => At(t).Control, 2), method);

        Assert.InRange(result.Solution.Z.ColumnCount, 1, grid.Order / 3);
        for (int k = 0; k < 20; k++)
        {
            var (system, x) = (At(k / 10.0), result.Solutions[k].ToDense());
            var constant = system.C.TransposeThisAndMultiply(system.C) + (10 * result.Solutions[k + 1].ToDense());
            Matrix<double> linear = system.A.Transpose() * x, gain = x * system.B;
            var residual = constant + linear + linear.Transpose() - gain.TransposeAndMultiply(gain) - (10 * x);
            Assert.InRange(residual.FrobeniusNorm() / constant.FrobeniusNorm(), 0, 2e-7);
        }

        TestSystem At(double t) => grid with
        {
            C = TestSystem.Build.Dense(1, grid.Order, (_, j) => Math.Exp(-Math.Pow(j - (90 * t), 2))),
        };
    }

    [Fact]
    public void Without_inputs_splitting_solves_a_stiff_Lyapunov_equation_in_few_steps()
    {
        var system = TestSystem.Grid(9, velocity: 5);
        var problem = new DifferentialRiccatiProblem(new RiccatiProblem(system.Pencil, new double[81, 0], system.C), 1);

        var split = DifferentialRiccati.Solve(problem, Splitting.Lie(10));
        var bdf = DifferentialRiccati.Solve(problem, new Bdf(1, 10));

        Reference.AssertClose(Reference.ObservabilityGramian(system), split.Solution.ToDense(), 1e-4);
        Reference.AssertClose(Reference.ObservabilityGramian(system), bdf.Solution.ToDense(), 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_index_one_system_has_the_gain_of_its_Schur_complement(bool splits)
    {
        const int n = 9;
        var condensed = Drifting with { At = t => Condense(Whole(t)), G = Drifting.G.SubMatrix(0, 3, 0, n) };
        var problem = new DifferentialRiccatiProblem(t => Whole(t).Control, 1)
        {
            TerminalOutput = condensed.G.Append(TestSystem.Build.Dense(3, 12 - n)),
        };

        var result = DifferentialRiccati.Solve(problem, splits ? Splitting.Strang(100) : new Bdf(3, 100));

        Reference.AssertClose(condensed.Reference().K, result.Gain.At(0).SubMatrix(0, 2, 0, n), 1e-3);

        static TestSystem Whole(double t)
        {
            var system = Drifting.At(t);
            system.E!.MapIndexedInplace((i, j, entry) => Math.Max(i, j) < n ? entry : 0);
            system.B.ClearSubMatrix(n, 12 - n, 0, 2);
            return system;
        }

        static TestSystem Condense(TestSystem whole)
        {
            var a = TestSystem.Build.DenseOfMatrix(whole.A);
            var lift = TestSystem.Build.DenseIdentity(n)
                .Stack(-a.SubMatrix(n, 12 - n, n, 12 - n).Solve(a.SubMatrix(n, 12 - n, 0, n)));
            return new(
                a.SubMatrix(0, n, 0, 12) * lift, whole.B.SubMatrix(0, n, 0, 2), whole.C * lift,
                whole.E!.SubMatrix(0, n, 0, n));
        }
    }

    [Fact]
    public void Cubic_interpolation_of_snapshots_converges_with_order_four()
    {
        double coarse = Error(32), fine = Error(64);

        Assert.InRange(coarse / fine, 10, 24);

        static double Error(int intervals)
        {
            var table = new SnapshotTable(
                from k in Enumerable.Range(0, intervals + 1)
                let t = (double)k / intervals
                let system = VaryingSystem.Small.At(t)
                select new Snapshot(t, system.A, system.B, system.C, system.E));
            return (Gain(table.At) - Gain(t => VaryingSystem.Small.At(t).Control)).FrobeniusNorm();
        }

        static Matrix<double> Gain(Func<double, RiccatiProblem> at) =>
            DifferentialRiccati.Solve(new(at, 1), new Bdf(2, 101) { Tolerance = 1e-13 }).Gain.At(0);
    }

    [Fact]
    public void A_gain_schedule_interpolates_polynomials_of_its_degree_and_does_not_extrapolate()
    {
        double[] times = [0, 1, 2.5, 3, 5];
        var schedule = new GainSchedule(times, times.Select(t => TestSystem.Of(new[,] { { t, t * t * t } })));

        Assert.Equal([0.5, 0.5], schedule.At(0.5).Row(0));
        Reference.AssertClose(TestSystem.Of(new[,] { { 4.0, 64 } }), schedule.At(4, degree: 3), 1e-14);
        Assert.Equal(
            "The time 5.1 is outside [0, 5].", Assert.Throws<InvalidInputException>(() => schedule.At(5.1)).Message);
    }
}
