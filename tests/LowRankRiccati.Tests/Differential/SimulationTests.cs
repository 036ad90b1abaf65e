using LowRankRiccati.Differential;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Differential;

public class SimulationTests
{
    public static TheoryData<string> Methods => ["Euler", "trapezoidal", "fractional"];

    [Fact]
    public void The_simulated_cost_is_the_optimal_one()
    {
        var problem = VaryingSystem.Small.Problem;
        var gain = DifferentialRiccati.Solve(problem, new Bdf(4, 200)).Gain;

        var run = Simulation.Run(new(problem, Of(1, -1)) { Gain = gain }, ThetaMethod.FractionalStep(8000));

        Assert.Equal(1.41428197048, run.Cost, 4e-9);
    }

    [Theory]
    [InlineData("Euler", 0)]
    [InlineData("trapezoidal", -1)]
    [InlineData("fractional", -0.7071)]
    public void A_high_gain_is_implicit_and_damped_as_the_method_says(string method, double amplification)
    {
        var integrator = new TestSystem(Matrix(0), Matrix(1), Matrix(1), null);

        var run = Simulation.Run(new(Plant(integrator), Of(1)) { Gain = Constant(Matrix(1e6)) }, Method(method, 1));

        Assert.Equal(1, run.States[0][0], 1e-9);
        Assert.Equal(amplification, run.States[1][0], 1e-3);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_nonlinear_descriptor_plant_converges_at_the_order_of_the_method(string method)
    {
        var (coarse, fine) = (Errors(40), Errors(80));

        Assert.Equal(Method(method, 1).Order, Math.Log2(coarse.State / fine.State), 0.1);
        Assert.Equal(Method(method, 1).Order, Math.Log2(coarse.Cost / fine.Cost), 0.1);

        (double State, double Cost) Errors(int steps)
        {
            var run = Simulation.Run(Cubic.Tracking, Method(method, steps));
            Assert.Equal(1, run.States[0][0], 1e-14);
            Assert.All(run.States, x => Assert.Equal(Math.Pow(x[0], 3), x[1], 1e-8));
            return ((run.States[^1] - Cubic.Path(1)).L2Norm(), Math.Abs(run.Cost - Math.Sin(1)));
        }
    }

    [Theory]
    [MemberData(nameof(Families.Names), MemberType = typeof(Families))]
    public void Every_family_follows_its_dense_ordinary_form(string family)
    {
        var (pencil, system) = Families.Of(family);
        var (whole, ordinary) = (system.Whole, system.Ordinary);
        var z = StructuredSystem.Noise(ordinary.Order, 1, seed: 1).Column(0);
        var gain = 0.1 * StructuredSystem.Noise(whole.B.ColumnCount, whole.Order, seed: 2) * whole.Mass;
        var input = StructuredSystem.Noise(whole.B.ColumnCount, 1, seed: 3).Column(0);
        var plant = new DifferentialRiccatiProblem(new RiccatiProblem(pencil, whole.B, whole.C), 1);

        var run = Simulation.Run(
            new(plant, system.Right * z) { Gain = Constant(gain), ReferenceInput = _ => input },
            ThetaMethod.Trapezoidal(20));

        var loop = TestSystem.Build.DenseOfMatrix(ordinary.A - (ordinary.B * gain * system.Right));
        for (int k = 0; k < 20; k++)
            z += ((20 * ordinary.Mass) - (loop / 2)).Solve((loop * z) + (ordinary.B * input));
        var exact = (system.Right * z) + (system.Direct * (input - (gain * system.Right * z)));
        Reference.AssertClose(exact.ToColumnMatrix(), run.States[^1].ToColumnMatrix(), 1e-7);
        Assert.Equal(3, run.Factorizations);
    }

    [Fact]
    public void The_cost_has_all_weights()
    {
        // x stays at 2 and u at 3.
        var terms = new RiccatiProblem(new SparsePencil(Matrix(-3)), Matrix(2), Matrix(5))
        {
            Q = Matrix(7),
            R = Matrix(11),
            S = Matrix(13),
        };
        var plant = new DifferentialRiccatiProblem(terms, 3)
        {
            StartTime = 1,
            TerminalOutput = Matrix(3),
            TerminalWeight = Matrix(17),
        };

        var run = Simulation.Run(new(plant, Of(2)) { ReferenceInput = _ => Of(3) }, ThetaMethod.FractionalStep(4));

        Assert.Equal((2 * (700 + 99 + 156)) + (36 * 17), run.Cost, 1e-9);
    }

    [Theory]
    [InlineData(StepIndicator.Error, 1e-5)]
    [InlineData(StepIndicator.InputChange, 2.0)]
    [InlineData(StepIndicator.InputRate, 1.0)]
    public void Adaptive_steps_resolve_a_transient_and_then_grow(StepIndicator indicator, double tolerance)
    {
        var control = new StepControl(indicator, tolerance) { MaxDivisions = 200 };

        var (plain, adaptive) = (Transient(null), Transient(control));

        Assert.InRange(Error(adaptive), 0, Error(plain) / 50);
        Assert.InRange(adaptive.RejectedSteps, 1, 20);
        Assert.Equal(0.1, adaptive.StepTimes[^1] - adaptive.StepTimes[^2], 1e-12);
        Assert.Subset(adaptive.StepTimes.ToHashSet(), plain.StepTimes.ToHashSet());
        Assert.Equal(indicator == StepIndicator.InputRate, adaptive.ForcedSteps > 0);

        static double Error(SimulationResult run) => Math.Abs(run.States[1][0] - Math.Exp(-5));
    }

    [Fact]
    public void The_error_is_measured_on_the_chosen_entries_and_steps_have_a_floor()
    {
        var strict = new StepControl(StepIndicator.Error, 1e-300) { MaxDivisions = 3 };

        Assert.Equal(30, Transient(strict).ForcedSteps);
        Assert.Equal(10, Transient(strict with { Entries = [1] }).StepTimes.Count);
    }

    [Fact]
    public void A_failure_or_a_cancellation_keeps_the_finished_intervals()
    {
        using var source = new CancellationTokenSource();
        var plant = new Cubic();
        var runaway = new SimulationProblem(plant, Of(1, 1), 1) { ReferenceInput = t => Of(t < 0.55 ? 0 : 1e200) };
        var canceled = new SimulationProblem(plant, Of(1, 1), 1) { ReferenceInput = CancelHalfway };
        var method = ThetaMethod.ImplicitEuler(10);

        var failure = Assert.Throws<SolverException<SimulationResult>>(() => Simulation.Run(runaway, method));
        var stop = Assert.Throws<SolverCanceledException<SimulationResult>>(
            () => Simulation.Run(canceled, method, null, source.Token));

        Assert.StartsWith("At t = 0.6, the plant's defect is not finite", failure.Message);
        Assert.Equal(6, failure.PartialResult.States.Count);
        Assert.Equal(failure.PartialResult.States, stop.PartialResult.States);

        Vector<double> CancelHalfway(double time)
        {
            if (time >= 0.5)
                source.Cancel();
            return Of(0);
        }
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var (plant, x) = (VaryingSystem.Small.Problem, Of(1, -1));

        Refused("A is 2 x 2, but there are 3 states", () => new(plant, Of(1, 2, 3)));
        Refused("The initial state is not finite", () => new(plant, Of(1, double.NaN)));
        Refused("the gain is 1 x 1, but it must be 1 x 2", () => new(plant, x) { Gain = Constant(Matrix(1)) });
        Refused("the reference input has 2 entries", () => new(plant, x) { ReferenceInput = _ => x });
        Refused("At t = 0.5, the reference state is not", () => new(plant, x) { ReferenceState = t => x / (t - 0.5) });
        Refused("without the derivative of E", () => new(VaryingSystem.Small.WithEDerivative, x));
        Refused("must be finite and run forwards", () => new(new Cubic(), x, -1));

        static void Refused(string message, Func<SimulationProblem> problem) => Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Simulation.Run(problem(), ThetaMethod.Trapezoidal(2))).Message);
    }

    // The first state decays as exp(-50 t) under feedback, and the second rests.
    private static SimulationResult Transient(StepControl control)
    {
        var b = TestSystem.Of(new double[,] { { 1 }, { 0 } });
        var plant = Plant(new(TestSystem.Build.Dense(2, 2), b, b.Transpose(), null));
        return Simulation.Run(
            new(plant, Of(1, 0)) { Gain = Constant(50 * b.Transpose()) },
            ThetaMethod.FractionalStep(10) with { Control = control });
    }

    private static ThetaMethod Method(string name, int steps) => name switch
    {
        "Euler" => ThetaMethod.ImplicitEuler(steps),
        "trapezoidal" => ThetaMethod.Trapezoidal(steps),
        _ => ThetaMethod.FractionalStep(steps),
    };

    private static DifferentialRiccatiProblem Plant(TestSystem system) => new(system.Control, 1);

    private static GainSchedule Constant(Matrix<double> gain) => new([0, 1], [gain, gain]);

    private static Vector<double> Of(params double[] entries) => Vector<double>.Build.Dense(entries);

    private static Matrix<double> Matrix(double value) => TestSystem.Build.Dense(1, 1, value);

    /// <summary>(1 + x^2) x' = u - v with 0 = x^3 - v, and the cost x. Its reference path is x = cos t.</summary>
    private sealed class Cubic : NonlinearPlant
    {
        // The algebraic unknown starts wrong, and the gain acts on it too.
        public static SimulationProblem Tracking => new(new Cubic(), Of(1, 5), 1)
        {
            Gain = Constant(TestSystem.Of(new[,] { { 2, 0.5 } })),
            ReferenceState = Path,
            ReferenceInput = t => Of(Path(t)[1] - ((1 + Math.Pow(Math.Cos(t), 2)) * Math.Sin(t))),
        };

        public override int InputCount => 1;

        public static Vector<double> Path(double time) => Of(Math.Cos(time), Math.Pow(Math.Cos(time), 3));

        public override Vector<double> Defect(double time, Vector<double> x, Vector<double> slope, Vector<double> u) =>
            Of(u[0] - x[1] - ((1 + (x[0] * x[0])) * slope[0]), Math.Pow(x[0], 3) - x[1]);

        public override (Pencil Pencil, MatrixArgument B) Linearize(double time, Vector<double> x, Vector<double> u)
        {
            double[,] a = { { 0, -1 }, { 3 * x[0] * x[0], -1 } }, e = { { 1 + (x[0] * x[0]), 0 }, { 0, 0 } };
            return (new SparsePencil(a, e), new double[,] { { 1 }, { 0 } });
        }

        public override double RunningCost(double time, Vector<double> x, Vector<double> u) => x[0];
    }
}
